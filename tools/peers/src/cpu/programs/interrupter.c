/* Interrupts a program at an odd period, and keeps a digest of where it was and what its registers held. */
#include "zynq.h"

#define TIMER_LOAD REG(0xF8F00600)
#define TIMER_CONTROL REG(0xF8F00608)
#define TIMER_STATUS REG(0xF8F0060C)
#define TIMER_RUN_RELOAD_INTERRUPT 7
#define TIMER_IRQ 29
#define SAVED_REGISTERS 7

extern uint32_t __irq_stack[];
static volatile uint32_t digest, count;

static void tick(void *unused)
{
	(void)unused;
	uint32_t spsr, fpscr;
	__asm__ volatile("mrs %0, spsr\nvmrs %1, fpscr" : "=r"(spsr), "=r"(fpscr));
	uint32_t sum = (digest * 33 + spsr) * 33 + fpscr + (uint32_t)ticks();
	for (const uint32_t *saved = (uint32_t *)((uintptr_t)__irq_stack - 4 * SAVED_REGISTERS); saved < __irq_stack; saved++)
		sum = sum * 33 + *saved;
	digest = sum;
	count++;
	TIMER_STATUS = 1;
}

int start_interrupting(void)
{
	irq_attach(TIMER_IRQ, tick, NULL);
	TIMER_LOAD = 1008;
	TIMER_CONTROL = TIMER_RUN_RELOAD_INTERRUPT;
	interrupts_on();
	return 0;
}

int report_interrupts(void)
{
	interrupts_off();
	return printf("%u interrupts, digest %08x\n", (unsigned)count, (unsigned)digest);
}
