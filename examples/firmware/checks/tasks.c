/* Two tasks that count, with a switch on every tick of the private timer. */
#include "zynq.h"

#define TIMER 0xF8F00600
#define GIC_CPU 0xF8F00100
#ifdef NO_VFP
#define VFP_WORDS 0
#else
#define VFP_WORDS 64
#endif

extern char task_vectors[];
static uint32_t stack[512] ALIGNED(8), *waiting;
static volatile uint32_t switches;
static volatile double step = 1;

uint32_t *next_task(uint32_t *stopped)
{
	uint32_t id = REG(GIC_CPU + 0x0C), *next = waiting;
	REG(TIMER + 0x0C) = 1;
	REG(GIC_CPU + 0x10) = id;
	waiting = stopped;
	switches++;
	return next;
}

static void other_task(void)
{
#ifdef ONE_USES_VFP
	for (;;) {}
#else
	for (volatile double sum = 0.5;;)
		sum += 3 * step;
#endif
}

int main(void)
{
	stack[510] = (uintptr_t)other_task;
	stack[511] = 0x1F;
	waiting = stack + 510 - 14 - VFP_WORDS;
	irq_init();
	irq_enable(29);
	__asm__ volatile("mcr p15, 0, %0, c12, c0, 0" ::"r"(task_vectors));
	REG(TIMER) = 5003;
	REG(TIMER + 8) = 7;
	interrupts_on();
	double sum = 0;
	uint32_t count = 0;
	for (; switches < 40; count++) {
		sum += step;
		__asm__ volatile("add r12, %0, #2" ::"r"(count) : "r12");
	}
	interrupts_off();
	puts(sum == count ? "right sum" : "wrong sum");
	return 0;
}
