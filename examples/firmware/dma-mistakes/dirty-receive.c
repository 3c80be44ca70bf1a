/* The receive buffer is cleared and not flushed, so an eviction can put the zeros over the packet. */
#include "transfer.h"

static uint8_t tx_buffer[256] ALIGNED(CACHE_LINE), rx_buffer[256] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, 256, 1);
	dcache_flush(tx_buffer, 256);
	memset(rx_buffer, 0, 256);
	if (!FAULTY)
		dcache_flush(rx_buffer, 256);
	CHECK(loop_back(tx_buffer, rx_buffer, 256));
	dcache_invalidate(rx_buffer, 256);
	return verdict(matches(rx_buffer, 256, 1));
}
