/* Prints what the timers and the UART do, in terms that do not depend on how fast they run. */
#include "zynq.h"

#define ICDISPR0 REG(0xF8F01200)
#define ICDICPR0 REG(0xF8F01280)
#define GLOBAL(offset) REG(0xF8F00200 + (offset))
#define TTC(offset) REG(0xF8001000 + (offset))
#define UART0(offset) REG(0xE0000000 + (offset))
#define SHOW(value) printf("%s = %x\n", #value, (unsigned)(value))
#define AWAIT(condition) while (!(condition))

static void private_timer(uintptr_t base, unsigned id)
{
	volatile uint32_t *load = (uint32_t *)base, *count = load + 1, *control = load + 2, *status = load + 3;
	*load = 5000;
	SHOW(*count);
	*count = 4000;
	SHOW(*load);
	*control = BIT(0);
	AWAIT(*status);
	sleep_ms(1);
	SHOW(*count);
	SHOW(ICDISPR0 >> id & 1);
	*status = 1;
	sleep_ms(1);
	SHOW(*status);
	*control = 0xFF00 | BIT(0) | BIT(1) | BIT(2);
	for (unsigned lap = 0; lap < 2; lap++) {
		AWAIT(ICDISPR0 & BIT(id));
		SHOW(*status);
		*status = 1;
		ICDICPR0 = BIT(id);
	}
	SHOW(*control);
	*control = 0;
}

static void global_timer(void)
{
	GLOBAL(0x08) = 0;
	GLOBAL(0x00) = 0xFFFF0000;
	GLOBAL(0x04) = 6;
	GLOBAL(0x10) = 0x1000;
	GLOBAL(0x14) = 7;
	GLOBAL(0x18) = 0x80000000;
	SHOW(GLOBAL(0x0C));
	GLOBAL(0x08) = 0xF;
	AWAIT(GLOBAL(0x0C));
	SHOW(GLOBAL(0x04));
	SHOW(GLOBAL(0x10));
	SHOW(GLOBAL(0x14));
	GLOBAL(0x0C) = 1;
	SHOW(GLOBAL(0x0C));
	GLOBAL(0x08) = 1;
}

static void triple_timer(void)
{
	for (unsigned offset = 0; offset < 0x6C; offset += 4)
		printf("%x ", (unsigned)TTC(offset));
	TTC(0x04) = 0x0B;
	TTC(0x28) = 1000;
	TTC(0x34) = 500;
	TTC(0x40) = 2000;
	TTC(0x4C) = 999;
	TTC(0x10) = 0x3A;
	uint32_t events = 0;
	AWAIT(((events |= TTC(0x58)) & 0xB) == 0xB);
	TTC(0x10) = 0x2B;
	SHOW(events);
	SHOW(TTC(0x1C) <= 1000);
	(void)TTC(0x58);
	SHOW(TTC(0x58));
}

static void uart_loopback(void)
{
	UART0(0x04) = 0x220;
	UART0(0x20) = 3;
	UART0(0x00) = 0x17;
	UART0(0x14) = 0x1FFF;
	for (unsigned byte = 1; byte <= 4; byte++) {
		UART0(0x30) = byte;
		sleep_ms(5);
		SHOW(UART0(0x2C) & 0x1F);
		SHOW(UART0(0x14) & 1);
	}
	while (!(UART0(0x2C) & BIT(1)))
		SHOW(UART0(0x30));
	UART0(0x08) = 0x1FF;
	UART0(0x0C) = 0x0F0;
	SHOW(UART0(0x10));
}

int main(void)
{
	irq_init();
	irq_enable(29);
	irq_enable(30);
	private_timer(0xF8F00600, 29);
	private_timer(0xF8F00620, 30);
	global_timer();
	triple_timer();
	uart_loopback();
	puts("done");
	return 0;
}
