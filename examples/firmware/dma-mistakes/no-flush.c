/* The packet is still in the cache when the DMA reads the memory. */
#include "transfer.h"

static uint8_t tx_buffer[256] ALIGNED(CACHE_LINE), rx_buffer[256] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, 256, 1);
	if (!FAULTY)
		dcache_flush(tx_buffer, 256);
	dcache_flush(rx_buffer, 256);
	CHECK(loop_back(tx_buffer, rx_buffer, 256));
	dcache_invalidate(rx_buffer, 256);
	return verdict(matches(rx_buffer, 256, 1));
}
