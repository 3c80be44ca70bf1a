/* A descriptor has 13 words, so the second of a plain array is not on a 64-byte boundary. */
#include "chain.h"

static struct {
	struct descriptor bd ALIGNED(FAULTY ? 4 : 64);
} tx_ring[2] ALIGNED(64);

int main(void)
{
	describe(&tx_ring[0].bd, &tx_ring[1].bd, sizeof tx_buffer | BD_FIRST);
	describe(&tx_ring[1].bd, &tx_ring[0].bd, sizeof tx_buffer | BD_LAST);
	arm_receive();
	dma_start_chain(TX, &tx_ring[0], &tx_ring[1]);
	return verdict(dma_wait(TX) && dma_wait(RX));
}
