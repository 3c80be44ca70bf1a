/* 100,000 interrupts from the private timer, while main spins on a counter in RAM. */
#include "workload.h"

#define TIMER_LOAD REG(0xF8F00600)
#define TIMER_CONTROL REG(0xF8F00608)
#define TIMER_STATUS REG(0xF8F0060C)
#define TIMER_RUN_RELOAD_INTERRUPT 7
#define TIMER_IRQ 29

#define INTERRUPTS 100000
/* 6 microseconds on the chip and 20 in QEMU, whose timers follow the host's clock. At half this, QEMU never finishes. */
#define PERIOD_TICKS 2000

static volatile uint32_t count;

static void tick(void *unused)
{
	(void)unused;
	TIMER_STATUS = 1;
	if (count < INTERRUPTS && ++count == INTERRUPTS)
		TIMER_CONTROL = 0;
}

int main(void)
{
	irq_attach(TIMER_IRQ, tick, NULL);
	TIMER_LOAD = PERIOD_TICKS - 1;
	TIMER_CONTROL = TIMER_RUN_RELOAD_INTERRUPT;
	interrupts_on();
	while (count < INTERRUPTS) {
	}
	return report(count);
}
