/* Flushing L2 before L1 leaves the packet in L2. */
#include "transfer.h"

static uint8_t tx_buffer[256] ALIGNED(CACHE_LINE), rx_buffer[256] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, 256, 1);
	if (!FAULTY)
		l1_flush(tx_buffer, 256);
	l2_flush(tx_buffer, 256);
	l1_flush(tx_buffer, 256);
	dcache_flush(rx_buffer, 256);
	CHECK(loop_back(tx_buffer, rx_buffer, 256));
	dcache_invalidate(rx_buffer, 256);
	return verdict(matches(rx_buffer, 256, 1));
}
