// Serves the requests of common.sh with Cloudflare's CIRCL. It has raw keys only, so this
// program puts SIKE's into PKCS#8 and SubjectPublicKeyInfo.
package main

import (
	"bufio"
	"crypto/rand"
	"crypto/x509/pkix"
	"encoding/asn1"
	"log"
	"os"
	"strings"

	"github.com/cloudflare/circl/dh/sidh"
)

type parameterSet struct {
	field  uint8
	oidEnd int
}

var sets = map[string]parameterSet{
	"p434": {sidh.Fp434, 1},
	"p503": {sidh.Fp503, 2},
	"p751": {sidh.Fp751, 4},
}

type privateKeyInfo struct {
	Version   int
	Algorithm pkix.AlgorithmIdentifier
	Key       []byte
}

type publicKeyInfo struct {
	Algorithm pkix.AlgorithmIdentifier
	Key       asn1.BitString
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must(bytes []byte, err error) []byte {
	check(err)
	return bytes
}

func write(path string, bytes []byte) {
	check(os.WriteFile(path, bytes, 0o600))
}

func octets(der []byte) (raw []byte) {
	must(asn1.Unmarshal(der, &raw))
	return raw
}

func main() {
	for requests := bufio.NewScanner(os.Stdin); requests.Scan(); {
		words := strings.Fields(requests.Text())
		set, isKnown := sets[words[1][len("SIKE"):]]
		if !isKnown {
			log.Fatal("unknown set ", words[1])
		} else if strings.HasPrefix(words[1], "SIDH") {
			serveSide(words[0], set, words[2], words[3:])
		} else {
			serve(words[0], set, words[2:])
		}
	}
}

func serveSide(request string, set parameterSet, side string, files []string) {
	var own, other sidh.KeyVariant = sidh.KeyVariantSidhA, sidh.KeyVariantSidhB
	if side == "3" {
		own, other = other, own
	}
	private := sidh.NewPrivateKey(set.field, own)
	// CIRCL keeps that side's 216 bits in 28 bytes, of which the last is 0.
	var padding []byte
	if set.field == sidh.Fp434 && own == sidh.KeyVariantSidhA {
		padding = []byte{0}
	}

	switch request {
	case "sidh-keygen":
		public := sidh.NewPublicKey(set.field, own)
		check(private.Generate(rand.Reader))
		private.GeneratePublicKey(public)
		scalar, points := make([]byte, private.Size()), make([]byte, public.Size())
		private.Export(scalar)
		public.Export(points)
		write(files[0], scalar[:len(scalar)-len(padding)])
		write(files[1], points)
	case "sidh-derive":
		public := sidh.NewPublicKey(set.field, other)
		check(private.Import(append(must(os.ReadFile(files[0])), padding...)))
		check(public.Import(must(os.ReadFile(files[1]))))
		secret := make([]byte, private.SharedSecretSize())
		private.DeriveSecret(secret, public)
		write(files[2], secret)
	default:
		log.Fatal("unknown request ", request)
	}
}

func serve(request string, set parameterSet, files []string) {
	var kem sidh.KEM
	kem.Allocate(set.field, rand.Reader)
	private := sidh.NewPrivateKey(set.field, sidh.KeyVariantSike)
	public := sidh.NewPublicKey(set.field, sidh.KeyVariantSike)
	secret := make([]byte, kem.SharedSecretSize())

	switch request {
	case "keygen":
		check(private.Generate(rand.Reader))
		private.GeneratePublicKey(public)
		raw := make([]byte, private.Size()+public.Size())
		private.Export(raw[:private.Size()])
		public.Export(raw[private.Size():])

		name := pkix.AlgorithmIdentifier{Algorithm: []int{1, 3, 6, 1, 4, 1, 22554, 5, 4, set.oidEnd}}
		wrapped := must(asn1.Marshal(raw[private.Size():]))
		bits := asn1.BitString{Bytes: wrapped, BitLength: 8 * len(wrapped)}
		write(files[0], must(asn1.Marshal(privateKeyInfo{0, name, must(asn1.Marshal(raw))})))
		write(files[1], must(asn1.Marshal(publicKeyInfo{name, bits})))
	case "encap":
		var info publicKeyInfo
		must(asn1.Unmarshal(must(os.ReadFile(files[0])), &info))
		check(public.Import(octets(info.Key.Bytes)))
		ciphertext := make([]byte, kem.CiphertextSize())
		check(kem.Encapsulate(ciphertext, secret, public))
		write(files[1], ciphertext)
		write(files[2], secret)
	case "decap":
		var info privateKeyInfo
		must(asn1.Unmarshal(must(os.ReadFile(files[0])), &info))
		raw := octets(info.Key)
		check(private.Import(raw[:private.Size()]))
		check(public.Import(raw[private.Size():]))
		check(kem.Decapsulate(secret, private, public, must(os.ReadFile(files[1]))))
		write(files[2], secret)
	default:
		log.Fatal("unknown request ", request)
	}
}
