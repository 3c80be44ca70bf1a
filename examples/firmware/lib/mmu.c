#include "internal.h"

#define TTBR0 "0, %0, c2, c0, 0"
#define TTBCR "0, %0, c2, c0, 2"
#define DACR "0, %0, c3, c0, 0"
#define TLBIALL "0, %0, c8, c7, 0"
#define DOMAIN_0_CLIENT 1

/* Each row runs up to the next; addresses are in MiB. */
static const struct {
	uint16_t first;
	uint32_t attributes;
} memory_map[] = {
	{0x000, SECTION_CACHED},           /* OCM and DDR */
	{0x400, SECTION_STRONGLY_ORDERED}, /* programmable logic */
	{0xC00, SECTION_FAULT},
	{0xE00, SECTION_DEVICE}, /* I/O peripherals and static memories */
	{0xE60, SECTION_FAULT},
	{0xF80, SECTION_DEVICE}, /* SLCR, system and CPU-private registers */
	{0xF90, SECTION_FAULT},
	{0xFC0, SECTION_UNCACHED}, /* linear Quad-SPI */
	{0xFE0, SECTION_FAULT},
	{0xFFF, SECTION_CACHED}, /* high OCM */
	{0x1000, SECTION_FAULT},
};

void tlb_invalidate(void)
{
	dsb();
	CP15_WRITE(TLBIALL, 0);
	dsb();
	isb();
}

void mmu_init(void)
{
	for (unsigned row = 0; row + 1 < COUNT(memory_map); row++)
		for (uint32_t section = memory_map[row].first; section < memory_map[row + 1].first; section++)
			translation_table[section] = section << 20 | memory_map[row].attributes;
	CP15_WRITE(TTBCR, 0);
	CP15_WRITE(TTBR0, translation_table);
	CP15_WRITE(DACR, DOMAIN_0_CLIENT);
	tlb_invalidate();
	CP15_WRITE(SCTLR, CP15_READ(SCTLR) | SCTLR_MMU | SCTLR_DCACHE | SCTLR_ICACHE | SCTLR_PREDICTION);
	isb();
}

void mmu_set_section(uintptr_t address, uint32_t attributes)
{
	translation_table[address >> 20] = (address & 0xFFF00000) | attributes;
	dcache_flush_all();
	tlb_invalidate();
}
