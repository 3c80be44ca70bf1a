/* Without cache maintenance, buffers are safe only in a section that is not cached. */
#include "transfer.h"

#define TX_BUFFER ((uint8_t *)0x01000000)
#define RX_BUFFER ((uint8_t *)0x01001000)

int main(void)
{
	mmu_set_section((uintptr_t)TX_BUFFER, FAULTY ? SECTION_CACHED : SECTION_UNCACHED);
	fill(TX_BUFFER, 256, 1);
	dsb();
	return verdict(loop_back(TX_BUFFER, RX_BUFFER, 256) && matches(RX_BUFFER, 256, 1));
}
