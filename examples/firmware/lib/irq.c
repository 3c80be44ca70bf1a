#include "zynq.h"

#define ICCICR REG(0xF8F00100)
#define ICCPMR REG(0xF8F00104)
#define ICCIAR REG(0xF8F0010C)
#define ICCEOIR REG(0xF8F00110)
#define ICDDCR REG(0xF8F01000)
#define ICDISER(id) REG(0xF8F01100 + (id) / 32 * 4)
#define ICDICER(id) REG(0xF8F01180 + (id) / 32 * 4)
#define ICDIPR(id) REG(0xF8F01400 + (id) / 4 * 4)
#define ICDIPTR(id) REG(0xF8F01800 + (id) / 4 * 4)
#define ICDICFR(id) REG(0xF8F01C00 + (id) / 16 * 4)
#define ICDSGIR REG(0xF8F01F00)

#define INTERRUPTS 96
#define FIRST_SHARED 32
#define SGI_TO_SELF (2u << 24)

extern void (*irq_dispatcher)(void);

static struct {
	irq_handler handler;
	void *argument;
} attached[INTERRUPTS];

static void gic_dispatch(void)
{
	uint32_t acknowledged = ICCIAR;
	unsigned id = acknowledged & 0x3FF;
	if (id >= INTERRUPTS)
		return;
	if (attached[id].handler)
		attached[id].handler(attached[id].argument);
	ICCEOIR = acknowledged;
}

void irq_init(void)
{
	ICDDCR = 0;
	for (unsigned id = 0; id < INTERRUPTS; id += 4)
		ICDIPR(id) = 0xA0A0A0A0;
	for (unsigned id = FIRST_SHARED; id < INTERRUPTS; id += 4)
		ICDIPTR(id) = 0x01010101;
	for (unsigned id = FIRST_SHARED; id < INTERRUPTS; id += 16)
		ICDICFR(id) = 0x55555555;
	for (unsigned id = FIRST_SHARED; id < INTERRUPTS; id += 32)
		ICDICER(id) = 0xFFFFFFFF;
	ICCPMR = 0xF0;
	ICCICR = 1;
	ICDDCR = 1;
	irq_dispatcher = gic_dispatch;
}

void irq_attach(unsigned id, irq_handler handler, void *argument)
{
	if (irq_dispatcher != gic_dispatch)
		irq_init();
	attached[id].handler = handler;
	attached[id].argument = argument;
	irq_enable(id);
}

void irq_enable(unsigned id)
{
	ICDISER(id) = BIT(id % 32);
}

void irq_disable(unsigned id)
{
	ICDICER(id) = BIT(id % 32);
}

void irq_set_trigger(unsigned id, enum irq_trigger trigger)
{
	uint32_t edge = BIT(id % 16 * 2 + 1);
	ICDICFR(id) = (ICDICFR(id) & ~edge) | (trigger == IRQ_EDGE ? edge : 0);
}

void irq_set_priority(unsigned id, uint8_t priority)
{
	unsigned shift = id % 4 * 8;
	ICDIPR(id) = (ICDIPR(id) & ~(0xFFu << shift)) | (uint32_t)priority << shift;
}

void irq_raise_software(unsigned id)
{
	ICDSGIR = SGI_TO_SELF | id;
}

void irq_set_dispatcher(void (*dispatcher)(void))
{
	irq_dispatcher = dispatcher;
}
