import com.cloudbees.groovy.cps.Continuable
import com.cloudbees.groovy.cps.CpsTransformer
import io.github.rodata.agent.programs.Steps
import org.codehaus.groovy.control.CompilerConfiguration

def configuration = new CompilerConfiguration().addCompilationCustomizers(new CpsTransformer())
new Continuable(new GroovyShell(configuration).parse(new File(args[0]))).run(null)
println Steps.count()
