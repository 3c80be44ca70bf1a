/* The little that the DMA examples need of a driver. */
#ifndef DMA_H
#define DMA_H

#include "zynq.h"

#define DMA_BASE 0x40400000u
#define DMA_TX_IRQ 61
#define DMA_RX_IRQ 62

struct channel {
	uint32_t control, status, current, current_high, tail, tail_high, address, address_high, unused[2], length;
};

#define TX ((volatile struct channel *)DMA_BASE)
#define RX ((volatile struct channel *)(DMA_BASE + 0x30))

#define DMA_RUN BIT(0)
#define DMA_RESET BIT(2)
#define DMA_HALTED BIT(0)
#define DMA_IDLE BIT(1)
#define DMA_IRQ_DONE BIT(12)
#define DMA_IRQ_DELAY BIT(13)
#define DMA_IRQ_ERROR BIT(14)
#define DMA_IRQ_ALL (DMA_IRQ_DONE | DMA_IRQ_DELAY | DMA_IRQ_ERROR)

struct descriptor {
	uint32_t next, next_high, buffer, buffer_high, unused[2], control, status, application[5];
};

#define BD_LAST BIT(26)
#define BD_FIRST BIT(27)
#define BD_COMPLETE BIT(31)
#define BD_LENGTH 0x03FFFFFFu

static inline void dma_reset(void)
{
	TX->control = DMA_RESET;
	while (TX->control & DMA_RESET) {
	}
}

static inline void dma_start(volatile struct channel *channel, const volatile void *buffer, uint32_t length)
{
	channel->control |= DMA_RUN;
	channel->address = (uintptr_t)buffer;
	channel->length = length;
}

static inline void dma_start_chain(volatile struct channel *channel, const volatile void *first, const volatile void *tail)
{
	channel->current = (uintptr_t)first;
	channel->control |= DMA_RUN;
	channel->tail = (uintptr_t)tail;
}

/* Returns false if the channel halted on an error. */
static inline bool dma_wait(volatile struct channel *channel)
{
	while (!(channel->status & (DMA_IDLE | DMA_HALTED))) {
	}
	return channel->status & DMA_IDLE;
}

static NOINLINE __attribute__((unused)) void fill(uint8_t *buffer, uint32_t length, uint8_t first)
{
	for (uint32_t i = 0; i < length; i++)
		buffer[i] = first + i;
}

static NOINLINE __attribute__((unused)) bool matches(const uint8_t *buffer, uint32_t length, uint8_t first)
{
	for (uint32_t i = 0; i < length; i++)
		if (buffer[i] != (uint8_t)(first + i))
			return false;
	return true;
}

#endif
