#include "internal.h"

#define SLCR_UNLOCK REG(0xF8000008)
#define SLCR_UNLOCK_KEY 0xDF0D
#define SLCR_PSS_RST_CTRL REG(0xF8000200)

#define SYS_EXIT_EXTENDED 0x20
#define ADP_STOPPED_APPLICATION_EXIT 0x20026

int main(void);

void runtime_start(void)
{
#ifndef RT_NO_MMU
	caches_init();
	mmu_init();
#endif
	timer_init();
	console_init();
	exit(main());
}

NOINLINE __attribute__((noreturn)) void _exit(int status)
{
#ifdef RT_SEMIHOSTING
	uint32_t block[2] = {ADP_STOPPED_APPLICATION_EXIT, status};
	register uint32_t operation __asm__("r0") = SYS_EXIT_EXTENDED;
	register uint32_t *argument __asm__("r1") = block;
	__asm__ volatile("svc 0x123456" : "+r"(operation) : "r"(argument) : "memory");
#else
	(void)status;
#endif
	for (;;) {
	}
}

void exit(int status)
{
	interrupts_off();
	console_flush();
	_exit(status);
}

void check_failed(const char *condition, int line)
{
	printf("FAILED at line %d: %s\n", line, condition);
	exit(1);
}

void system_reset(void)
{
	console_flush();
	SLCR_UNLOCK = SLCR_UNLOCK_KEY;
	SLCR_PSS_RST_CTRL = 1;
	for (;;) {
	}
}

void hand_off(uint32_t entry)
{
	interrupts_off();
	console_flush();
	dcache_off();
	CP15_WRITE(SCTLR, CP15_READ(SCTLR) & ~(SCTLR_MMU | SCTLR_ICACHE));
	icache_invalidate();
	((void (*)(void))entry)();
	_exit(0);
}
