/* Left out of programs that link the toolchain's C library. */
#include "zynq.h"

typedef uint32_t __attribute__((may_alias)) word;

void *memcpy(void *to, const void *from, size_t bytes)
{
	uint8_t *out = to;
	const uint8_t *in = from;
	if ((((uintptr_t)out | (uintptr_t)in) & 3) == 0)
		for (; bytes >= 4; bytes -= 4, out += 4, in += 4)
			*(word *)out = *(const word *)in;
	while (bytes--)
		*out++ = *in++;
	return to;
}

void *memmove(void *to, const void *from, size_t bytes)
{
	if (to <= from)
		return memcpy(to, from, bytes);
	while (bytes--)
		((uint8_t *)to)[bytes] = ((const uint8_t *)from)[bytes];
	return to;
}

void *memset(void *to, int value, size_t bytes)
{
	uint8_t *out = to;
	if (((uintptr_t)out & 3) == 0)
		for (; bytes >= 4; bytes -= 4, out += 4)
			*(word *)out = (uint8_t)value * 0x01010101u;
	while (bytes--)
		*out++ = value;
	return to;
}

int memcmp(const void *a, const void *b, size_t bytes)
{
	for (const uint8_t *x = a, *y = b; bytes--; x++, y++)
		if (*x != *y)
			return *x - *y;
	return 0;
}

size_t strlen(const char *text)
{
	size_t length = 0;
	while (text[length])
		length++;
	return length;
}

int strcmp(const char *a, const char *b)
{
	for (; *a && *a == *b; a++, b++) {
	}
	return (uint8_t)*a - (uint8_t)*b;
}
