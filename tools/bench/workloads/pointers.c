/* A shuffled list, a binary search tree and a chained hash table, over 1 MiB of nodes. */
#include "workload.h"

#define NODES 32768
#define BUCKETS 4096
#define LOOKUPS 8192

struct node {
	struct node *next, *left, *right, *chain;
	uint32_t key, visits, padding[2];
};

static struct node nodes[NODES];
static struct node *buckets[BUCKETS];

static struct node **tree_slot(struct node **slot, uint32_t key)
{
	while (*slot && (*slot)->key != key)
		slot = key < (*slot)->key ? &(*slot)->left : &(*slot)->right;
	return slot;
}

static struct node *find_and_move_to_front(uint32_t key)
{
	struct node **head = &buckets[key % BUCKETS];
	for (struct node **link = head; *link; link = &(*link)->chain) {
		struct node *node = *link;
		if (node->key == key) {
			*link = node->chain;
			node->chain = *head;
			return *head = node;
		}
	}
	return NULL;
}

static struct node *reverse(struct node *list)
{
	struct node *reversed = NULL;
	while (list) {
		struct node *rest = list->next;
		list->next = reversed;
		reversed = list;
		list = rest;
	}
	return reversed;
}

int main(void)
{
	struct node *list = NULL, *tree = NULL;
	for (uint32_t i = 0, at = 0; i < NODES; i++, at = (at * 20077 + 12345) % NODES) {
		struct node *node = &nodes[at];
		node->key = next_random();
		node->next = list;
		list = node;
		*tree_slot(&tree, node->key) = node;
		node->chain = buckets[node->key % BUCKETS];
		buckets[node->key % BUCKETS] = node;
	}

	uint32_t sum = 0;
	for (int round = 0; round < DEFAULT_ROUNDS(200); round++) {
		for (int i = 0; i < LOOKUPS; i++) {
			(*tree_slot(&tree, nodes[next_random() % NODES].key))->visits++;
			find_and_move_to_front(nodes[next_random() % NODES].key)->visits += 2;
		}
		list = reverse(list);
		for (const struct node *node = list; node; node = node->next)
			sum = mix(sum, node->visits);
	}
	return report(sum);
}
