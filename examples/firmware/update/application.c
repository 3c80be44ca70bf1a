#include "zynq.h"

int main(void)
{
	puts("application " VERSION " is running");
	return 0;
}
