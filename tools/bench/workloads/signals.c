/* Fixed-point and single-precision filters, pixel conversion and 64-bit arithmetic. The loops can be vectorised. */
#include "workload.h"

#define SAMPLES 2048
#define TAPS 32
#define PIXELS 4096

static int16_t samples[SAMPLES + TAPS], taps[TAPS], filtered[SAMPLES];
static float levels[SAMPLES], gains[SAMPLES];
static uint8_t rgb[PIXELS * 3], grey[PIXELS], before[PIXELS];

static NOINLINE void filter(void)
{
	for (int i = 0; i < SAMPLES; i++) {
		int32_t sum = 0;
		for (int k = 0; k < TAPS; k++)
			sum += samples[i + k] * taps[k];
		sum >>= 10;
		filtered[i] = sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum;
	}
}

static NOINLINE void smooth(void)
{
	for (int i = 0; i < SAMPLES; i++)
		levels[i] = levels[i] * 0.75f + filtered[i] * gains[i];
}

static NOINLINE uint32_t motion(void)
{
	uint32_t difference = 0;
	for (int i = 0; i < PIXELS; i++)
		grey[i] = (77 * rgb[3 * i] + 151 * rgb[3 * i + 1] + 28 * rgb[3 * i + 2]) >> 8;
	for (int i = 0; i < PIXELS; i++) {
		difference += __builtin_abs(grey[i] - before[i]);
		before[i] = (before[i] + grey[i] + 1) >> 1;
	}
	return difference;
}

static NOINLINE uint64_t energy(void)
{
	uint64_t total = 0;
	for (int i = 0; i < SAMPLES; i++)
		total += (int64_t)(int32_t)levels[i] * filtered[i];
	return total;
}

int main(void)
{
	for (int k = 0; k < TAPS; k++)
		taps[k] = (int16_t)next_random() >> 6;
	for (int i = 0; i < SAMPLES; i++)
		gains[i] = (next_random() & 1023) / 100.0f;

	uint32_t sum = 0;
	for (int round = 0; round < DEFAULT_ROUNDS(2700); round++) {
		for (size_t i = 0; i < COUNT(samples); i++)
			samples[i] = next_random();
		for (size_t i = round % 7; i < sizeof rgb; i += 7)
			rgb[i] = next_random();
		filter();
		smooth();
		sum = mix(sum, motion());
		sum = mix(sum, energy() % (sum | 1));
	}
	return report(sum);
}
