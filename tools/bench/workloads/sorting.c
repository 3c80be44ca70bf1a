/* Quicksort of words, heapsort of halfwords and merge sort of records. */
#include "workload.h"

#define ITEMS 8192

struct record {
	int32_t key;
	uint32_t payload[2];
};

static int32_t words[ITEMS];
static int16_t halves[ITEMS];
static struct record records[ITEMS], spare[ITEMS];

static void quicksort(int32_t *items, int count)
{
	while (count > 12) {
		int32_t pivot = items[count / 2];
		int i = 0, j = count - 1;
		while (i <= j) {
			while (items[i] < pivot)
				i++;
			while (items[j] > pivot)
				j--;
			if (i <= j) {
				int32_t kept = items[i];
				items[i++] = items[j];
				items[j--] = kept;
			}
		}
		quicksort(items, j + 1);
		items += i;
		count -= i;
	}
	for (int i = 1; i < count; i++) {
		int32_t item = items[i];
		int j = i;
		for (; j > 0 && items[j - 1] > item; j--)
			items[j] = items[j - 1];
		items[j] = item;
	}
}

static void sift_down(int16_t *heap, int at, int count)
{
	int16_t item = heap[at];
	for (int child; (child = 2 * at + 1) < count; at = child) {
		if (child + 1 < count && heap[child + 1] > heap[child])
			child++;
		if (heap[child] <= item)
			break;
		heap[at] = heap[child];
	}
	heap[at] = item;
}

static void heap_sort(int16_t *items, int count)
{
	for (int i = count / 2; i-- > 0;)
		sift_down(items, i, count);
	while (--count > 0) {
		int16_t largest = items[0];
		items[0] = items[count];
		items[count] = largest;
		sift_down(items, 0, count);
	}
}

static void merge_sort(struct record *items, int count)
{
	if (count < 2)
		return;
	int half = count / 2;
	merge_sort(items, half);
	merge_sort(items + half, count - half);
	for (int i = 0; i < half; i++)
		spare[i] = items[i];
	for (int left = 0, right = half, out = 0; left < half; out++)
		items[out] = right < count && items[right].key < spare[left].key ? items[right++] : spare[left++];
}

int main(void)
{
	uint32_t sum = 0;
	for (int round = 0; round < DEFAULT_ROUNDS(400); round++) {
		for (int i = 0; i < ITEMS; i++) {
			words[i] = next_random();
			halves[i] = next_random();
			records[i] = (struct record){next_random() % 5000, {i, round}};
		}
		quicksort(words, ITEMS);
		heap_sort(halves, ITEMS);
		merge_sort(records, ITEMS);
		for (int i = 1; i < ITEMS; i++) {
			CHECK(words[i - 1] <= words[i] && halves[i - 1] <= halves[i] && records[i - 1].key <= records[i].key);
			sum = mix(sum, words[i] + halves[i] + records[i].payload[0]);
		}
	}
	return report(sum);
}
