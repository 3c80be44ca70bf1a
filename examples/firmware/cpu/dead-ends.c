/* Ways for firmware to stop getting anywhere. The test chooses one by writing to `choice`. */
#include "zynq.h"

#define TIMER_LOAD REG(0xF8F00600)
#define TIMER_CONTROL REG(0xF8F00608)
#define WATCHDOG_LOAD REG(0xF8F00620)
#define WATCHDOG_CONTROL REG(0xF8F00628)
#define GLOBAL_TIMER_CONTROL REG(0xF8F00208)
#define UART_STATUS REG(RT_CONSOLE + 0x2C)
#ifndef RT_CONSOLE
#define RT_CONSOLE 0xE0001000
#endif

volatile uint32_t choice __attribute__((section(".data")));
volatile uint32_t transfer_done;
static void (*volatile callback)(void);
static uint32_t packet[4];

static void tick(void *unused)
{
	(void)unused;
	REG(0xF8F0060C) = 1;
}

static void start_ticking(void)
{
	irq_attach(29, tick, NULL);
	TIMER_LOAD = TICKS_PER_SECOND / 1000;
	TIMER_CONTROL = 7;
}

NOINLINE void await_transfer(void)
{
	while (!transfer_done) {
	}
}

NOINLINE void await_full_fifos(void)
{
	while ((UART_STATUS & 0x14) != 0x14) {
	}
}

NOINLINE uint64_t read_misaligned(const void *at)
{
	uint64_t value;
	__asm__ volatile("ldrd %0, %H0, [%1]" : "=r"(value) : "r"(at));
	return value;
}

NOINLINE void divide_in_hardware(void) { __asm__ volatile(".inst 0xE710F110"); }

NOINLINE void call_back(void)
{
	callback();
	puts("returned");
}

NOINLINE void use_disabled_vfp(void) { __asm__ volatile("vmsr fpexc, %0\n vadd.f32 s0, s0, s0" ::"r"(0)); }

int main(void)
{
	switch (choice) {
	case 0:
		start_ticking();
		await_transfer();
		break;
	case 1:
		start_ticking();
		interrupts_on();
		await_transfer();
		break;
	case 2: await_full_fifos(); break;
	case 3:
		GLOBAL_TIMER_CONTROL = 0;
		sleep_ms(1);
		break;
	case 4: read_misaligned((char *)packet + 2); break;
	case 5: divide_in_hardware(); break;
	case 6:
		callback = (void (*)(void))0x02000000;
		call_back();
		break;
	case 7: use_disabled_vfp(); break;
	case 8:
		start_ticking();
		for (;;)
			wfi();
	case 9:
		WATCHDOG_LOAD = TICKS_PER_SECOND;
		WATCHDOG_CONTROL = 9;
		start_ticking();
		break;
	}
	return 0;
}
