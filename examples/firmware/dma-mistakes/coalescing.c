/* The interrupt is to come after four packets, only one is sent, and no delay timer makes up for it. */
#include "chain.h"

#define THRESHOLD(packets) ((packets) << 16)
#define DELAY(counts) ((counts) << 24)

static struct descriptor tx_descriptor ALIGNED(64);
static volatile bool received;

static void on_receive(void *unused)
{
	(void)unused;
	RX->status = DMA_IRQ_ALL;
	received = true;
}

int main(void)
{
	irq_attach(DMA_RX_IRQ, on_receive, 0);
	interrupts_on();
	RX->control = DMA_IRQ_ALL | THRESHOLD(4) | DELAY(FAULTY ? 0 : 10);
	describe(&tx_descriptor, &tx_descriptor, sizeof tx_buffer | BD_FIRST | BD_LAST);
	arm_receive();
	dma_start_chain(TX, &tx_descriptor, &tx_descriptor);
	while (!received) {
	}
	return verdict(true);
}
