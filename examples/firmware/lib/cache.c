#include "internal.h"

#define ICIALLU "0, %0, c7, c5, 0"
#define BPIALL "0, %0, c7, c5, 6"
#define DCIMVAC "0, %0, c7, c6, 1"
#define DCISW "0, %0, c7, c6, 2"
#define DCCMVAC "0, %0, c7, c10, 1"
#define DCCIMVAC "0, %0, c7, c14, 1"
#define DCCISW "0, %0, c7, c14, 2"
#define ACTLR "0, %0, c1, c0, 1"
#define ACTLR_SMP BIT(6)
#define L1_WAYS 4
#define L1_SETS 256

#define SCU_CONTROL REG(0xF8F00000)
#define L2_CONTROL REG(0xF8F02100)
#define L2_SYNC REG(0xF8F02730)
#define L2_INVALIDATE_LINE REG(0xF8F02770)
#define L2_INVALIDATE_WAYS REG(0xF8F0277C)
#define L2_CLEAN_LINE REG(0xF8F027B0)
#define L2_FLUSH_LINE REG(0xF8F027F0)
#define L2_FLUSH_WAYS REG(0xF8F027FC)
#define L2_ALL_WAYS 0xFF

#define FOR_EACH_LINE(line, start, bytes) \
	for (uintptr_t line = (uintptr_t)(start) & -CACHE_LINE; (bytes) && line < (uintptr_t)(start) + (bytes); line += CACHE_LINE)

#define FOR_EACH_SET_AND_WAY(operation) \
	for (uint32_t way = 0; way < L1_WAYS; way++) \
		for (uint32_t set = 0; set < L1_SETS; set++) \
			CP15_WRITE(operation, way << 30 | set << 5)

static void l2_sync(void)
{
	L2_SYNC = 0;
	while (L2_SYNC & 1) {
	}
}

static void l2_all_ways(volatile uint32_t *operation)
{
	*operation = L2_ALL_WAYS;
	while (*operation & L2_ALL_WAYS) {
	}
	l2_sync();
}

/* Empties the caches and enables L2. L1 comes on with the MMU. */
void caches_init(void)
{
	icache_invalidate();
	FOR_EACH_SET_AND_WAY(DCISW);
	SCU_CONTROL |= 1;
	CP15_WRITE(ACTLR, CP15_READ(ACTLR) | ACTLR_SMP);
	if (!(L2_CONTROL & 1)) {
		l2_all_ways(&L2_INVALIDATE_WAYS);
		L2_CONTROL = 1;
	}
}

void l1_clean(const volatile void *start, size_t bytes)
{
	FOR_EACH_LINE(line, start, bytes) CP15_WRITE(DCCMVAC, line);
	dsb();
}

void l1_flush(const volatile void *start, size_t bytes)
{
	FOR_EACH_LINE(line, start, bytes) CP15_WRITE(DCCIMVAC, line);
	dsb();
}

void l1_invalidate(const volatile void *start, size_t bytes)
{
	FOR_EACH_LINE(line, start, bytes) CP15_WRITE(DCIMVAC, line);
	dsb();
}

void l2_clean(const volatile void *start, size_t bytes)
{
	FOR_EACH_LINE(line, start, bytes) L2_CLEAN_LINE = line;
	l2_sync();
}

void l2_flush(const volatile void *start, size_t bytes)
{
	FOR_EACH_LINE(line, start, bytes) L2_FLUSH_LINE = line;
	l2_sync();
}

void l2_invalidate(const volatile void *start, size_t bytes)
{
	FOR_EACH_LINE(line, start, bytes) L2_INVALIDATE_LINE = line;
	l2_sync();
}

void dcache_clean(const volatile void *start, size_t bytes)
{
	l1_clean(start, bytes);
	l2_clean(start, bytes);
}

void dcache_flush(const volatile void *start, size_t bytes)
{
	l1_flush(start, bytes);
	l2_flush(start, bytes);
}

/* Outer level first, or L1 could refill from a stale line of L2. */
void dcache_invalidate(const volatile void *start, size_t bytes)
{
	l2_invalidate(start, bytes);
	l1_invalidate(start, bytes);
}

void dcache_flush_all(void)
{
	FOR_EACH_SET_AND_WAY(DCCISW);
	dsb();
	l2_all_ways(&L2_FLUSH_WAYS);
}

/* Flattened so that nothing is pushed on the stack between the flush and the switch. */
__attribute__((flatten)) void dcache_off(void)
{
	dcache_flush_all();
	CP15_WRITE(SCTLR, CP15_READ(SCTLR) & ~SCTLR_DCACHE);
	isb();
	L2_CONTROL = 0;
}

void icache_invalidate(void)
{
	CP15_WRITE(ICIALLU, 0);
	CP15_WRITE(BPIALL, 0);
	dsb();
	isb();
}
