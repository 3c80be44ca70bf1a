/* Checking the first packet caches the receive buffer, and the second packet is read from the cache. */
#include "transfer.h"

static uint8_t tx_buffer[256] ALIGNED(CACHE_LINE), rx_buffer[256] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, 256, 1);
	CHECK(transfer(tx_buffer, rx_buffer, 256) && matches(rx_buffer, 256, 1));

	fill(tx_buffer, 256, 2);
	dcache_flush(tx_buffer, 256);
	CHECK(loop_back(tx_buffer, rx_buffer, 256));
	if (!FAULTY)
		dcache_invalidate(rx_buffer, 256);
	return verdict(matches(rx_buffer, 256, 2));
}
