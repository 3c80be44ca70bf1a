/* The length is written before the channel runs, so nothing starts. */
#include "transfer.h"

static uint8_t tx_buffer[64] ALIGNED(CACHE_LINE), rx_buffer[64] ALIGNED(CACHE_LINE);

int main(void)
{
	dcache_flush_all();
	dma_start(RX, rx_buffer, 64);
	if (!FAULTY)
		TX->control |= DMA_RUN;
	TX->address = (uintptr_t)tx_buffer;
	TX->length = 64;
	TX->control |= DMA_RUN;
	return verdict(dma_wait(RX));
}
