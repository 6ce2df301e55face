import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Map;
import java.util.Scanner;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.SecretWithEncapsulation;
import org.bouncycastle.pqc.crypto.sike.SIKEKEMExtractor;
import org.bouncycastle.pqc.crypto.sike.SIKEKEMGenerator;
import org.bouncycastle.pqc.crypto.sike.SIKEKeyGenerationParameters;
import org.bouncycastle.pqc.crypto.sike.SIKEKeyPairGenerator;
import org.bouncycastle.pqc.crypto.sike.SIKEParameters;
import org.bouncycastle.pqc.crypto.sike.SIKEPrivateKeyParameters;
import org.bouncycastle.pqc.crypto.util.PrivateKeyFactory;
import org.bouncycastle.pqc.crypto.util.PrivateKeyInfoFactory;
import org.bouncycastle.pqc.crypto.util.PublicKeyFactory;
import org.bouncycastle.pqc.crypto.util.SubjectPublicKeyInfoFactory;

/** Serves the requests of common.sh with Bouncy Castle's lightweight API and its key files. */
public final class BouncyCastlePeer {
    private static final Map<String, SIKEParameters> SETS = Map.of(
            "SIKEp434", SIKEParameters.sikep434, "SIKEp503", SIKEParameters.sikep503,
            "SIKEp610", SIKEParameters.sikep610, "SIKEp751", SIKEParameters.sikep751,
            "SIKEp434_compressed", SIKEParameters.sikep434_compressed,
            "SIKEp503_compressed", SIKEParameters.sikep503_compressed,
            "SIKEp610_compressed", SIKEParameters.sikep610_compressed,
            "SIKEp751_compressed", SIKEParameters.sikep751_compressed);

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Scanner WORDS = new Scanner(System.in);

    public static void main(String[] arguments) throws IOException {
        while (WORDS.hasNext()) {
            String request = WORDS.next();
            SIKEParameters set = SETS.get(WORDS.next());

            switch (request) {
                case "keygen" -> generate(set);
                case "encap" -> encapsulate();
                case "decap" -> decapsulate();
                default -> throw new IllegalArgumentException("unknown request " + request);
            }
        }
    }

    private static byte[] readNextFile() throws IOException {
        return Files.readAllBytes(Path.of(WORDS.next()));
    }

    private static void writeNextFile(byte[] bytes) throws IOException {
        Files.write(Path.of(WORDS.next()), bytes);
    }

    private static void generate(SIKEParameters set) throws IOException {
        SIKEKeyPairGenerator generator = new SIKEKeyPairGenerator();
        generator.init(new SIKEKeyGenerationParameters(RANDOM, set));
        AsymmetricCipherKeyPair pair = generator.generateKeyPair();

        writeNextFile(PrivateKeyInfoFactory.createPrivateKeyInfo(pair.getPrivate()).getEncoded());
        writeNextFile(
                SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(pair.getPublic()).getEncoded());
    }

    private static void encapsulate() throws IOException {
        var key = PublicKeyFactory.createKey(readNextFile());
        SecretWithEncapsulation result;

        try {
            result = new SIKEKEMGenerator(RANDOM).generateEncapsulated(key);
        } catch (ArrayIndexOutOfBoundsException overflow) {
            // One compressed ciphertext in 2^17 needs an index beyond Bouncy Castle's table.
            result = new SIKEKEMGenerator(RANDOM).generateEncapsulated(key);
        }
        writeNextFile(result.getEncapsulation());
        writeNextFile(result.getSecret());
    }

    private static void decapsulate() throws IOException {
        var key = (SIKEPrivateKeyParameters) PrivateKeyFactory.createKey(readNextFile());

        writeNextFile(new SIKEKEMExtractor(key).extractSecret(readNextFile()));
    }
}
