#include "zynq.h"

struct field {
	int width;
	bool left;
	bool zeros;
};

static int repeat(char c, int count)
{
	for (int i = 0; i < count; i++)
		putchar(c);
	return count > 0 ? count : 0;
}

static int put_field(struct field field, bool negative, const char *text, int length)
{
	int padding = field.width - length - negative;
	int written = length + negative;
	if (!field.left && !field.zeros)
		written += repeat(' ', padding);
	if (negative)
		putchar('-');
	if (!field.left && field.zeros)
		written += repeat('0', padding);
	for (int i = 0; i < length; i++)
		putchar(text[i]);
	if (field.left)
		written += repeat(' ', padding);
	return written;
}

/* Long division 16 bits at a time, which keeps the 64-bit division routine out of every ELF. */
static unsigned take_decimal_digit(uint64_t *value)
{
	uint64_t quotient = 0;
	uint32_t remainder = 0;
	for (int shift = 48; shift >= 0; shift -= 16) {
		uint32_t part = remainder << 16 | (uint16_t)(*value >> shift);
		quotient = quotient << 16 | part / 10;
		remainder = part % 10;
	}
	*value = quotient;
	return remainder;
}

static int put_number(struct field field, bool negative, uint64_t value, char conversion)
{
	char buffer[20];
	char *first = buffer + sizeof buffer;
	do {
		if (conversion == 'u') {
			*--first = '0' + take_decimal_digit(&value);
		} else {
			*--first = (conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[value & 15];
			value >>= 4;
		}
	} while (value);
	return put_field(field, negative, first, buffer + sizeof buffer - first);
}

int vprintf(const char *format, va_list args)
{
	int written = 0;
	for (; *format; format++) {
		if (*format != '%') {
			written += repeat(*format, 1);
			continue;
		}
		struct field field = {0};
		for (format++; *format == '-' || *format == '0'; format++)
			*(*format == '-' ? &field.left : &field.zeros) = true;
		for (; *format >= '0' && *format <= '9'; format++)
			field.width = field.width * 10 + *format - '0';
		int longs = 0;
		for (; *format == 'l' || *format == 'z'; format++)
			longs++;

		switch (*format) {
		case 'd':
		case 'i': {
			int64_t value = longs > 1 ? va_arg(args, int64_t) : va_arg(args, int);
			written += put_number(field, value < 0, value < 0 ? -(uint64_t)value : (uint64_t)value, 'u');
			break;
		}
		case 'p':
			written += put_field((struct field){0}, false, "0x", 2);
			written += put_number((struct field){8, false, true}, false, va_arg(args, unsigned), 'x');
			break;
		case 'u':
		case 'x':
		case 'X':
			written += put_number(field, false, longs > 1 ? va_arg(args, uint64_t) : va_arg(args, unsigned), *format);
			break;
		case 'c': {
			char c = va_arg(args, int);
			written += put_field(field, false, &c, 1);
			break;
		}
		case 's': {
			const char *text = va_arg(args, const char *);
			written += put_field(field, false, text, strlen(text));
			break;
		}
		case '\0':
			return written;
		default:
			written += repeat(*format, 1);
		}
	}
	return written;
}

int printf(const char *format, ...)
{
	va_list args;
	va_start(args, format);
	int written = vprintf(format, args);
	va_end(args);
	return written;
}
