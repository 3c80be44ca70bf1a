/* Ten packets through a stream FIFO and back, in simple mode, with an interrupt for each channel. */
#include "dma.h"

#define PACKET 256
#define TRANSFERS 10

static uint8_t tx_buffer[PACKET] ALIGNED(CACHE_LINE);
static uint8_t rx_buffer[PACKET] ALIGNED(CACHE_LINE);
static volatile bool sent, received, failed;

static void on_interrupt(void *argument)
{
	volatile struct channel *channel = argument;
	uint32_t pending = channel->status & DMA_IRQ_ALL;
	channel->status = pending;
	if (pending & DMA_IRQ_ERROR)
		failed = true;
	else if (pending & DMA_IRQ_DONE)
		*(channel == TX ? &sent : &received) = true;
}

int main(void)
{
	dma_reset();
	irq_attach(DMA_TX_IRQ, on_interrupt, (void *)TX);
	irq_attach(DMA_RX_IRQ, on_interrupt, (void *)RX);
	irq_set_trigger(DMA_TX_IRQ, IRQ_EDGE);
	irq_set_trigger(DMA_RX_IRQ, IRQ_EDGE);
	TX->control |= DMA_IRQ_ALL;
	RX->control |= DMA_IRQ_ALL;
	interrupts_on();

	for (int transfer = 0; transfer < TRANSFERS; transfer++) {
		fill(tx_buffer, PACKET, 0x0C + transfer);
		dcache_flush(tx_buffer, PACKET);
		dcache_flush(rx_buffer, PACKET);
		sent = received = false;
		dma_start(RX, rx_buffer, PACKET);
		dma_start(TX, tx_buffer, PACKET);
		while (!(sent && received) && !failed) {
		}
		CHECK(!failed);
		dcache_invalidate(rx_buffer, PACKET);
		CHECK(matches(rx_buffer, PACKET, 0x0C + transfer));
	}
	puts("Loopback passed");
	return 0;
}
