/* CPU1 sleeps on its own private timer, and passes each tick to CPU0 as a software interrupt. */
#include "zynq.h"

#define ICCICR REG(0xF8F00100)
#define ICCPMR REG(0xF8F00104)
#define ICCIAR REG(0xF8F0010C)
#define ICCEOIR REG(0xF8F00110)
#define ICDSGIR REG(0xF8F01F00)
#define TIMER_LOAD REG(0xF8F00600)
#define TIMER_CONTROL REG(0xF8F00608)
#define TIMER_STATUS REG(0xF8F0060C)
#define CPU1_START_ADDRESS 0xFFFFFFF0

#define TIMER_RUN_RELOAD_INTERRUPT 7
#define TIMER_IRQ 29
#define TICK_SGI 5
#define TO_CPU0 BIT(16)
#define TICKS 3

uint64_t cpu1_stack[64];
static volatile unsigned received;

/* Interrupts stay masked: a pending one still ends WFI. */
__attribute__((used)) static void cpu1_main(void)
{
	ICCPMR = 0xF0;
	ICCICR = 1;
	irq_enable(TIMER_IRQ);
	TIMER_LOAD = TICKS_PER_SECOND / 100 - 1;
	TIMER_CONTROL = TIMER_RUN_RELOAD_INTERRUPT;
	for (unsigned tick = 0; tick < TICKS; tick++) {
		wfi();
		uint32_t id = ICCIAR;
		TIMER_STATUS = 1;
		ICDSGIR = TO_CPU0 | TICK_SGI;
		ICCEOIR = id;
	}
	TIMER_CONTROL = 0;
	for (;;)
		wfi();
}

__attribute__((naked)) static void cpu1_entry(void)
{
	__asm__("ldr sp, =cpu1_stack + 512; b cpu1_main");
}

static void dispatch(void)
{
	uint32_t acknowledged = ICCIAR;
	printf("interrupt %u from CPU%u at %u ms\n", (unsigned)acknowledged & 0x3FF, (unsigned)acknowledged >> 10,
	       (unsigned)ticks() / (TICKS_PER_SECOND / 1000));
	received++;
	ICCEOIR = acknowledged;
}

int main(void)
{
	irq_init();
	irq_set_dispatcher(dispatch);
	interrupts_on();
	REG(CPU1_START_ADDRESS) = (uintptr_t)cpu1_entry;
	dcache_flush_all();
	sev();
	while (received < TICKS) {
	}
	printf("the timer of CPU0 holds %u\n", (unsigned)TIMER_LOAD);
	return 0;
}
