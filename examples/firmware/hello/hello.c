#include "zynq.h"

int main(void)
{
	puts("Hello from the Zynq-7000");
	return 0;
}
