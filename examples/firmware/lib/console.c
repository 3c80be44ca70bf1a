#include "internal.h"

#ifndef RT_CONSOLE
#define RT_CONSOLE 0xE0001000
#endif

#define UART_CONTROL REG(RT_CONSOLE + 0x00)
#define UART_MODE REG(RT_CONSOLE + 0x04)
#define UART_BAUD_GENERATOR REG(RT_CONSOLE + 0x18)
#define UART_STATUS REG(RT_CONSOLE + 0x2C)
#define UART_FIFO REG(RT_CONSOLE + 0x30)
#define UART_BAUD_DIVIDER REG(RT_CONSOLE + 0x34)

#define CONTROL_RESET_FIFOS (BIT(0) | BIT(1))
#define CONTROL_RX_ENABLE BIT(2)
#define CONTROL_TX_ENABLE BIT(4)
#define CONTROL_TX_DISABLE BIT(5)
#define MODE_8N1 0x20
#define STATUS_RX_EMPTY BIT(1)
#define STATUS_TX_EMPTY BIT(3)
#define STATUS_TX_FULL BIT(4)
#define STATUS_TX_ACTIVE BIT(11)

/* Leaves a working UART alone. Otherwise sets 115200 baud for a 50 MHz reference clock. */
void console_init(void)
{
	if ((UART_CONTROL & (CONTROL_TX_ENABLE | CONTROL_TX_DISABLE)) == CONTROL_TX_ENABLE)
		return;
	UART_MODE = MODE_8N1;
	UART_BAUD_GENERATOR = 62;
	UART_BAUD_DIVIDER = 6;
	UART_CONTROL = CONTROL_RESET_FIFOS | CONTROL_RX_ENABLE | CONTROL_TX_ENABLE;
}

int putchar(int c)
{
	while (UART_STATUS & STATUS_TX_FULL) {
	}
	UART_FIFO = (uint8_t)c;
	return c;
}

bool console_has_input(void)
{
	return !(UART_STATUS & STATUS_RX_EMPTY);
}

int getchar(void)
{
	while (!console_has_input()) {
	}
	return UART_FIFO & 0xFF;
}

void console_flush(void)
{
	while ((UART_STATUS & (STATUS_TX_EMPTY | STATUS_TX_ACTIVE)) != STATUS_TX_EMPTY) {
	}
}

int puts(const char *text)
{
	while (*text)
		putchar(*text++);
	return putchar('\n');
}
