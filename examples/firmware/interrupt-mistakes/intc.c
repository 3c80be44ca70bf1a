/* Waits for three timer interrupts through an AXI INTC on the legacy pin. Each macro leaves out one step. */
#include "devices.h"

#define TIMER_INPUT BIT(0)

static volatile unsigned count;

static NOINLINE void dispatch(void)
{
	uint32_t pending = INTC_PENDING;
#ifndef NO_CLEAR
	timer_clear();
	count++;
#endif
	INTC_ACKNOWLEDGE = pending;
}

int main(void)
{
#ifdef GIC_ON
	irq_init();
#endif
	irq_set_dispatcher(dispatch);
#ifndef NO_ENABLE
	INTC_ENABLE = TIMER_INPUT;
#endif
#if defined(NO_HARDWARE)
	INTC_MASTER = INTC_MASTER_ENABLE;
#elif !defined(NO_START)
	INTC_MASTER = INTC_MASTER_ENABLE | INTC_HARDWARE_ENABLE;
#endif
#ifndef NO_UNMASK
	interrupts_on();
#endif
	timer_start();
	while (count < 3) {
	}
	puts("passed");
	return 0;
}
