/* Double-precision maths: n bodies, a matrix product, an FFT and the maths library. */
#include "workload.h"
#include <math.h>

#define BODIES 8
#define ORDER 24
#define POINTS 512

static struct body {
	double position[3], velocity[3], mass;
} bodies[BODIES];
static double a[ORDER][ORDER], b[ORDER][ORDER], product[ORDER][ORDER];
static double real[POINTS], imaginary[POINTS];

static double uniform(void)
{
	return (int32_t)next_random() / 2147483648.0;
}

static uint32_t bits(double value)
{
	uint64_t raw;
	memcpy(&raw, &value, sizeof raw);
	return raw ^ raw >> 32;
}

static NOINLINE void advance(double dt)
{
	for (struct body *p = bodies; p < bodies + BODIES; p++) {
		for (struct body *q = p + 1; q < bodies + BODIES; q++) {
			double delta[3], squared = 0.01;
			for (int k = 0; k < 3; k++) {
				delta[k] = p->position[k] - q->position[k];
				squared += delta[k] * delta[k];
			}
			double pull = dt / (squared * sqrt(squared));
			for (int k = 0; k < 3; k++) {
				p->velocity[k] -= delta[k] * q->mass * pull;
				q->velocity[k] += delta[k] * p->mass * pull;
			}
		}
		for (int k = 0; k < 3; k++)
			p->position[k] += dt * p->velocity[k];
	}
}

static NOINLINE void multiply(void)
{
	for (int i = 0; i < ORDER; i++)
		for (int j = 0; j < ORDER; j++) {
			double sum = 0;
			for (int k = 0; k < ORDER; k++)
				sum += a[i][k] * b[k][j];
			product[i][j] = sum;
		}
}

/* Decimation in frequency; the output stays in bit-reversed order. */
static NOINLINE void fft(void)
{
	for (int half = POINTS / 2; half > 0; half /= 2)
		for (int k = 0; k < half; k++) {
			double c = cos(M_PI * k / half), s = -sin(M_PI * k / half);
			for (int i = k; i < POINTS; i += 2 * half) {
				double re = real[i] - real[i + half], im = imaginary[i] - imaginary[i + half];
				real[i] += real[i + half];
				imaginary[i] += imaginary[i + half];
				real[i + half] = re * c - im * s;
				imaginary[i + half] = re * s + im * c;
			}
		}
}

int main(void)
{
	for (int i = 0; i < BODIES; i++)
		bodies[i] = (struct body){{uniform(), uniform(), uniform()}, {0, 0, 0}, 1.5 + uniform()};

	uint32_t sum = 0;
	for (int round = 0; round < DEFAULT_ROUNDS(2100); round++) {
		for (int step = 0; step < 40; step++)
			advance(0.001);
		for (int i = 0; i < ORDER * ORDER; i++)
			a[i / ORDER][i % ORDER] = uniform(), b[i % ORDER][i / ORDER] = uniform();
		multiply();
		for (int i = 0; i < POINTS; i++)
			real[i] = exp(uniform()), imaginary[i] = log(1.5 + uniform());
		fft();
		sum = mix(sum, bits(bodies[round % BODIES].position[0]) + bits(product[round % ORDER][3]));
		sum = mix(sum, bits(real[round % POINTS]) + (int32_t)(1000 * imaginary[7]));
	}
	return report(sum);
}
