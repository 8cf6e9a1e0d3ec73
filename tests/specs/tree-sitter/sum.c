static int sum(int *items, int count) {
    int total = 0; /* so far */
    for (int i = 0; i < count; i++)
        if (items[i] > 0) total += items[i];
        else if (items[i] < -9) return -1;
    return total;
}
