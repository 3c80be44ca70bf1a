/* CPU0 wakes CPU1 from the boot ROM's loop, and both add to counters: with exclusives, and under a lock. */
#include "zynq.h"

#define CPU1_START_ADDRESS REG(0xFFFFFFF0)
#define ROUNDS 20000

static volatile uint32_t atomic_count, locked_count, lock, finished;
uint64_t second_stack[128];

static void work(void)
{
	for (int round = 0; round < ROUNDS; round++) {
		__atomic_fetch_add(&atomic_count, 1, __ATOMIC_SEQ_CST);
		while (__atomic_exchange_n(&lock, 1, __ATOMIC_ACQUIRE))
			wfe();
		uint32_t before = locked_count;
		for (volatile int pause = 0; pause < round % 3; pause++) {
		}
		locked_count = before + 1;
		__atomic_store_n(&lock, 0, __ATOMIC_RELEASE);
		dsb();
		sev();
	}
}

void second_main(void)
{
	work();
	sleep_ms(5);
	finished = 1;
	for (;;)
		wfe();
}

__attribute__((naked)) static void second_start(void)
{
	__asm__("ldr sp, =second_stack + 1024\n b second_main");
}

int main(void)
{
	CPU1_START_ADDRESS = (uintptr_t)second_start;
	dcache_flush_all();
	sev();
	work();
	while (!finished) {
	}
	printf("%u %u\n", (unsigned)atomic_count, (unsigned)locked_count);
	return 0;
}
