#include "workload.h"

int main(void)
{
	return report(0);
}
