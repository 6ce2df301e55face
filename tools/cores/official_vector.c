/* official_vector SET: prints what openssl needs for the set's first official vector, and what it
 * must give, as lines of "name hex". It prints nothing unless they have the official digest. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/vectors/vectors.h"
#include "sike/algorithm.h"

static void print(const char *name, const uint8_t *bytes, size_t length)
{
    printf("%s ", name);
    for (size_t i = 0; i < length; i++) {
        printf("%02x", bytes[i]);
    }
    printf("\n");
}

int main(int argc, char **argv)
{
    const ffm2_algorithm *set = argc == 2 ? ffm2_algorithm_by_name(argv[1]) : NULL;
    ffm2_context *context = ffm2_context_new(NULL);
    ffm2_vector vector;
    char digest[FFM2_DIGEST_TEXT_BYTES];
    bool is_official = set != NULL && ffm2_vectors_official(&vector, 1, set, NULL) == FFM2_OK &&
                       ffm2_vector_answer(&vector, context, NULL) == FFM2_OK &&
                       ffm2_vectors_digest(&vector, 1, digest, NULL) == FFM2_OK &&
                       strcmp(digest, set->kat_digest_first) == 0;

    ffm2_context_free(context);
    if (!is_official) {
        return EXIT_FAILURE;
    }
    print("seed", vector.seed, ffm2_seed_bytes(set));
    print("m", vector.message, ffm2_message_bytes(set));
    print("sk", vector.private_key, ffm2_private_key_bytes(set));
    print("ct", vector.ciphertext, ffm2_ciphertext_bytes(set));
    return EXIT_SUCCESS;
}
