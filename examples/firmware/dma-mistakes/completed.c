/* A descriptor is used again without clearing the status that the DMA wrote in it. */
#include "chain.h"

static struct descriptor tx_descriptor ALIGNED(64);

int main(void)
{
	describe(&tx_descriptor, &tx_descriptor, sizeof tx_buffer | BD_FIRST | BD_LAST);
	arm_receive();
	dma_start_chain(TX, &tx_descriptor, &tx_descriptor);
	CHECK(dma_wait(RX));

	dcache_invalidate(&tx_descriptor, sizeof tx_descriptor);
	if (!FAULTY)
		tx_descriptor.status = 0;
	arm_receive();
	TX->tail = (uintptr_t)&tx_descriptor;
	return verdict(dma_wait(TX) && dma_wait(RX));
}
