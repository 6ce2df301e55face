#include "tools/benchmark/tls_pair.h"

enum {
    VALID_SECONDS = 24 * 60 * 60,
    MAX_FLIGHTS = 4 /* of the client, with a HelloRetryRequest and one to spare */
};

static bool certify(const tls_ends *ends, OSSL_LIB_CTX *context)
{
    EVP_PKEY *key = EVP_PKEY_Q_keygen(context, NULL, "EC", "P-256");
    X509 *certificate = X509_new_ex(context, NULL);
    X509_NAME *name = X509_NAME_new();
    bool ok = key != NULL && certificate != NULL && name != NULL &&
              X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC,
                                         (const unsigned char *)"localhost", -1, -1, 0) &&
              X509_set_subject_name(certificate, name) && X509_set_issuer_name(certificate, name) &&
              X509_gmtime_adj(X509_getm_notBefore(certificate), -VALID_SECONDS) != NULL &&
              X509_gmtime_adj(X509_getm_notAfter(certificate), VALID_SECONDS) != NULL &&
              X509_set_pubkey(certificate, key) && X509_sign(certificate, key, EVP_sha256()) > 0 &&
              SSL_CTX_use_certificate(ends->server, certificate) &&
              SSL_CTX_use_PrivateKey(ends->server, key) &&
              X509_STORE_add_cert(SSL_CTX_get_cert_store(ends->client), certificate);

    SSL_CTX_set_verify(ends->client, SSL_VERIFY_PEER, NULL);
    X509_NAME_free(name);
    X509_free(certificate);
    EVP_PKEY_free(key);
    return ok;
}

bool tls_ends_open(tls_ends *ends, OSSL_LIB_CTX *context, const char *client_groups,
                   const char *server_groups)
{
    ends->client = SSL_CTX_new_ex(context, NULL, TLS_client_method());
    ends->server = SSL_CTX_new_ex(context, NULL, TLS_server_method());
    return ends->client != NULL && ends->server != NULL && certify(ends, context) &&
           (client_groups == NULL || SSL_CTX_set1_groups_list(ends->client, client_groups)) &&
           (server_groups == NULL || SSL_CTX_set1_groups_list(ends->server, server_groups));
}

void tls_ends_close(tls_ends *ends)
{
    SSL_CTX_free(ends->client);
    SSL_CTX_free(ends->server);
}

static bool join(SSL *writer, SSL *reader)
{
    BIO *wire = BIO_new(BIO_s_mem());

    SSL_set0_wbio(writer, wire);
    if (wire == NULL || !BIO_up_ref(wire)) {
        return false;
    }
    SSL_set0_rbio(reader, wire);
    return true;
}

bool tls_pair_open(tls_pair *pair, const tls_ends *ends)
{
    pair->client = SSL_new(ends->client);
    pair->server = SSL_new(ends->server);
    if (pair->client == NULL || pair->server == NULL) {
        return false;
    }
    SSL_set_connect_state(pair->client);
    SSL_set_accept_state(pair->server);
    return join(pair->client, pair->server) && join(pair->server, pair->client);
}

void tls_pair_close(tls_pair *pair)
{
    SSL_free(pair->client);
    SSL_free(pair->server);
}

bool tls_pair_shake_hands(const tls_pair *pair)
{
    for (int flight = 0; flight < MAX_FLIGHTS; flight++) {
        int client = SSL_do_handshake(pair->client);
        int server = SSL_do_handshake(pair->server);

        if (client == 1 && server == 1) {
            return true;
        }
    }
    return false;
}
