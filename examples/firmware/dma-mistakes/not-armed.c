/* Waiting for transmit before starting receive works only while the packet fits in the FIFO. */
#include "transfer.h"

#define SIZE 8192

static uint8_t tx_buffer[SIZE] ALIGNED(CACHE_LINE), rx_buffer[SIZE] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, SIZE, 1);
	dcache_flush_all();
	dma_start(TX, tx_buffer, SIZE);
	if (FAULTY)
		dma_wait(TX);
	dma_start(RX, rx_buffer, SIZE);
	return verdict(dma_wait(RX));
}
