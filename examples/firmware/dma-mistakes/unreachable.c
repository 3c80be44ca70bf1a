/* The CPU sees the on-chip memory at the top of its map, but this DMA reaches only the DDR. */
#include "transfer.h"

#define ON_CHIP ((uint8_t *)0xFFFF0000)

static uint8_t tx_buffer[64] ALIGNED(CACHE_LINE), rx_buffer[64] ALIGNED(CACHE_LINE);

int main(void)
{
	uint8_t *packet = FAULTY ? ON_CHIP : tx_buffer;
	fill(packet, 64, 1);
	return verdict(transfer(packet, rx_buffer, 64));
}
