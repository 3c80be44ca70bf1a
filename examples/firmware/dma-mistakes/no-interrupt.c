/* The interrupt is enabled in the GIC, but not in the DMA. */
#include "transfer.h"

static uint8_t tx_buffer[64] ALIGNED(CACHE_LINE), rx_buffer[64] ALIGNED(CACHE_LINE);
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
	if (!FAULTY)
		RX->control = DMA_IRQ_ALL;
	dcache_flush_all();
	dma_start(RX, rx_buffer, sizeof rx_buffer);
	dma_start(TX, tx_buffer, sizeof tx_buffer);
	dma_wait(TX);
	while (!received) {
	}
	return verdict(true);
}
