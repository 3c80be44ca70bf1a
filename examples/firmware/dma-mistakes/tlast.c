/* The receive length is given in words, so the buffer fills before the packet ends. */
#include "transfer.h"

static uint8_t tx_buffer[256] ALIGNED(CACHE_LINE), rx_buffer[256] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, 256, 1);
	dcache_flush_all();
	dma_start(RX, rx_buffer, FAULTY ? 256 / 4 : 256);
	dma_start(TX, tx_buffer, 256);
	return verdict(dma_wait(RX));
}
