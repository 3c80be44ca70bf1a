/* Uses each part of the runtime once. The peers test compares its output with QEMU's. */
#include "zynq.h"

#define SOFTWARE_INTERRUPT 3

static uint8_t buffer[100] ALIGNED(CACHE_LINE);

static void count(void *counter)
{
	++*(volatile int *)counter;
}

int main(void)
{
	printf("[%5d] [%-5s] [%05d] [%08X] [%llu] [%c] [%p] %%\n", -42, "ab", -42, 0xBEEFu, ~0ull, 'z', (void *)0x10);

	volatile int interrupts = 0;
	irq_attach(SOFTWARE_INTERRUPT, count, (void *)&interrupts);
	interrupts_on();
	irq_raise_software(SOFTWARE_INTERRUPT);
	while (!interrupts) {
	}

	uint64_t before = ticks();
	sleep_ms(2);
	CHECK(ticks() - before >= TICKS_PER_SECOND / 500);

	memset(buffer, 'x', sizeof buffer - 1);
	memmove(buffer + 1, memcpy(buffer, "abc", 3), 3);
	dcache_flush(buffer, sizeof buffer);
	dcache_invalidate(buffer, sizeof buffer);
	mmu_set_section(0x01000000, SECTION_UNCACHED);
	dcache_off();
	CHECK(memcmp(buffer, "aabcx", 5) == 0 && strlen((char *)buffer) == 99);

	puts("The runtime works");
	return 0;
}
