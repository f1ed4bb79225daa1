import com.example.text.Text;
import io.github.rodata.Literals;

/** Prints an HTTP request. Once rewritten, it needs neither the format nor the runtime jar. */
public class Request {
  public static void main(String[] args) {
    byte[] request =
        Literals.utf8(
            Text.crlf(
                """
                    GET /index.html HTTP/1.1
                    Host: example.com

                """));
    System.out.write(request, 0, request.length);
    System.out.flush();
  }
}
