/* Waits for three timer interrupts through the GIC. Each macro leaves out or spoils one step. */
#include "devices.h"

#define ICCICR REG(0xF8F00100)
#define ICCPMR REG(0xF8F00104)
#define ICCIAR REG(0xF8F0010C)
#define ICCEOIR REG(0xF8F00110)
#define ICDDCR REG(0xF8F01000)
#define ICDIPTR(id) (*(volatile uint8_t *)(0xF8F01800 + (id)))
#define TIMER_IRQ 61

static volatile unsigned count;

static NOINLINE void dispatch(void)
{
	uint32_t id = ICCIAR;
#ifndef NO_CLEAR
	timer_clear();
	count++;
#endif
#if defined(WRONG_END)
	ICCEOIR = id - 32;
#elif defined(NO_END)
	(void)id;
#else
	ICCEOIR = id;
#endif
}

int main(void)
{
	irq_set_dispatcher(dispatch);
	irq_set_priority(TIMER_IRQ, 0xA0);
#ifdef EDGE
	irq_set_trigger(TIMER_IRQ, IRQ_EDGE);
#endif
#ifndef NO_TARGET
	ICDIPTR(TIMER_IRQ) = 1;
#endif
#ifndef NO_ENABLE
	irq_enable(TIMER_IRQ);
#endif
#ifndef NO_PRIORITY_MASK
	ICCPMR = 0xF0;
#endif
#ifndef NO_INTERFACE
	ICCICR = 1;
#endif
#ifndef NO_DISTRIBUTOR
	ICDDCR = 1;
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
