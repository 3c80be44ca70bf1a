/* Waits for the channel to be idle before its first transfer. Until one has ended, Idle is 0. */
#include "transfer.h"

static uint8_t tx_buffer[64] ALIGNED(CACHE_LINE), rx_buffer[64] ALIGNED(CACHE_LINE);

int main(void)
{
	while (!(TX->status & (FAULTY ? DMA_IDLE : DMA_IDLE | DMA_HALTED))) {
	}
	return verdict(transfer(tx_buffer, rx_buffer, sizeof tx_buffer));
}
