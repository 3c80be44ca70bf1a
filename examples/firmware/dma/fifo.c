/* Simple mode with buffers at fixed DDR addresses, waits that time out, and a reset after an error. */
#include "dma.h"

#define PACKET 512
#define TRANSFERS 10
#define TIMEOUT_US 100000
#define TX_BUFFER ((uint8_t *)0x01200000)
#define RX_BUFFER ((uint8_t *)0x01400000)
#define DMA_HAS_SG BIT(3)

static volatile uint32_t tx_events, rx_events;

static void on_interrupt(void *argument)
{
	volatile struct channel *channel = argument;
	uint32_t pending = channel->status & DMA_IRQ_ALL;
	channel->status = pending;
	*(channel == TX ? &tx_events : &rx_events) |= pending;
	if (pending & DMA_IRQ_ERROR)
		dma_reset();
}

static bool finished(volatile uint32_t *events)
{
	for (int waited = 0; waited < TIMEOUT_US && !*events; waited++)
		sleep_us(1);
	return *events == DMA_IRQ_DONE;
}

int main(void)
{
	dma_reset();
	if (TX->status & DMA_HAS_SG) {
		puts("The DMA was built for scatter-gather");
		return 1;
	}
	irq_attach(DMA_TX_IRQ, on_interrupt, (void *)TX);
	irq_attach(DMA_RX_IRQ, on_interrupt, (void *)RX);
	TX->control |= DMA_IRQ_ALL;
	RX->control |= DMA_IRQ_ALL;
	interrupts_on();

	for (int transfer = 1; transfer <= TRANSFERS; transfer++) {
		fill(TX_BUFFER, PACKET, transfer);
		dcache_flush(TX_BUFFER, PACKET);
		dcache_flush(RX_BUFFER, PACKET);
		tx_events = rx_events = 0;
		dma_start(RX, RX_BUFFER, PACKET);
		dma_start(TX, TX_BUFFER, PACKET);
		if (!finished(&tx_events) || !finished(&rx_events)) {
			printf("Transfer %d failed\n", transfer);
			return 1;
		}
		dcache_invalidate(RX_BUFFER, PACKET);
		CHECK(RX->length == PACKET && matches(RX_BUFFER, PACKET, transfer));
		printf("Transfer %d done\n", transfer);
	}
	puts("FIFO test passed");
	return 0;
}
