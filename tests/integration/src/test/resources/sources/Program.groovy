package app

import groovy.transform.CompileStatic
import groovy.transform.ToString

trait Shape {
    String describe() { 'a method of a trait' }
}

@ToString
class Box implements Shape {
    private static final String HIDDEN = 'a private constant'
    static final String PROPERTY = 'a constant property'
    String name = 'a default value'

    @CompileStatic
    static String plain() { 'MOVES: a static method' }

    def template() { "a template with $name and $HIDDEN" }
}

def box = new Box()
println([box, box.describe(), box.template(), Box.HIDDEN, Box.PROPERTY])
println(['a', 'b'].collect { "a closure over $it" })
println(Box.plain().is(new String(Box.plain()).intern()))
println Box.plain()
