/* Waits for the pulse with which a UART Lite says that it has sent everything. */
#include "devices.h"

#define UARTLITE_IRQ 62
#define UARTLITE_INPUT BIT(1)

static volatile bool sent;

#ifdef THROUGH_INTC
static void dispatch(void)
{
	INTC_ACKNOWLEDGE = UARTLITE_INPUT;
	sent = true;
}

static void connect(void)
{
	irq_set_dispatcher(dispatch);
	INTC_ENABLE = UARTLITE_INPUT;
	INTC_MASTER = INTC_MASTER_ENABLE | (FAULTY ? 0 : INTC_HARDWARE_ENABLE);
}
#else
static void on_sent(void *unused)
{
	(void)unused;
	sent = true;
}

static void connect(void)
{
	irq_attach(UARTLITE_IRQ, on_sent, NULL);
	irq_set_trigger(UARTLITE_IRQ, FAULTY ? IRQ_LEVEL : IRQ_EDGE);
}
#endif

int main(void)
{
	connect();
	interrupts_on();
	UARTLITE_CONTROL = UARTLITE_INTERRUPT_ENABLE;
	UARTLITE_TX = '!';
	while (!sent) {
	}
	puts("passed");
	return 0;
}
