/* Hot code that changes under the core: by being rewritten, and by having another page mapped in its place. */
#include "zynq.h"

#define MOV_R0(value) (0xE3A00000 | (value))
#define BX_LR 0xE12FFF1E
#define WINDOW 0x03000000
#define CALLS 6000

static uint32_t patched[2];

static NOINLINE uint32_t sum_of_calls(const void *code)
{
	uint32_t sum = 0;
	for (int call = 0; call < CALLS; call++)
		sum += ((uint32_t(*)(void))code)();
	return sum / CALLS;
}

static NOINLINE uint32_t sum_of_reads(const volatile uint32_t *word)
{
	uint32_t sum = 0;
	for (int read = 0; read < CALLS; read++)
		sum += *word & 0xFF;
	return sum / CALLS;
}

static void write_function(uint32_t *code, uint32_t result)
{
	code[0] = MOV_R0(result);
	code[1] = BX_LR;
	dcache_flush(code, 8);
	icache_invalidate();
}

int main(void)
{
	for (uint32_t round = 1; round <= 20; round++) {
		write_function(patched, round);
		CHECK(sum_of_calls(patched) == round);

		uintptr_t section = 0x01000000 + (round % 4 << 20);
		write_function((uint32_t *)section, 100 + round);
		translation_table[WINDOW >> 20] = section | SECTION_CACHED;
		dcache_flush(&translation_table[WINDOW >> 20], 4);
		tlb_invalidate();
		CHECK(sum_of_calls((void *)WINDOW) == 100 + round);
		CHECK(sum_of_reads((uint32_t *)WINDOW) == 100 + round);
	}
	puts("all fresh");
	return 0;
}
