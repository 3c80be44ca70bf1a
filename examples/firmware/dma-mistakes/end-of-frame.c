/* The last descriptor of a packet does not say so, and receive waits for a TLAST that never comes. */
#include "chain.h"

static struct descriptor tx_descriptor ALIGNED(64);

int main(void)
{
	describe(&tx_descriptor, &tx_descriptor, sizeof tx_buffer | BD_FIRST | (FAULTY ? 0 : BD_LAST));
	arm_receive();
	dma_start_chain(TX, &tx_descriptor, &tx_descriptor);
	return verdict(dma_wait(RX));
}
