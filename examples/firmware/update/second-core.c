/* Wakes CPU1 from the BootROM's wait loop. */
#include "zynq.h"

#define CPU1_START_ADDRESS REG(0xFFFFFFF0)

volatile uint32_t answer;

/* It has no stack, and its caches are off. */
static __attribute__((naked)) void second_core(void)
{
	__asm__("mrc p15, 0, r0, c0, c0, 5\n"
		"movw r1, #:lower16:answer\n"
		"movt r1, #:upper16:answer\n"
		"str r0, [r1]\n"
		"1: wfe\n"
		"b 1b");
}

int main(void)
{
	sev();
	sleep_ms(1);
	CHECK(answer == 0);
	CPU1_START_ADDRESS = (uint32_t)second_core;
	sleep_ms(1);
	CHECK(answer == 0);
	dsb();
	sev();
	while (answer == 0) {
	}
	printf("CPU%u is running\n", (unsigned)answer & 3);
	return 0;
}
