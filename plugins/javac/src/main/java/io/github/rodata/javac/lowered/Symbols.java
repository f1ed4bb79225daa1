package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.DynamicMethodSymbol;
import com.sun.tools.javac.code.Symbol.DynamicVarSymbol;
import com.sun.tools.javac.code.Symbol.MethodHandleSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Symtab;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.comp.Lower;
import com.sun.tools.javac.jvm.PoolConstant.LoadableConstant;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeMaker;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.Pair;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Surroundings;
import io.github.rodata.splitter.TypeKind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Gives javac's types and symbols the names that they have in one class file. */
final class Symbols implements Surroundings {
  static final Type OBJECT = Type.getType(Object.class);
  static final Type STRING = Type.getType(String.class);

  private final Context context;
  private final Types types;
  private final Symtab predefined;
  private final ClassSymbol host;
  private final Map<Symbol, Type> classes = new HashMap<>();
  private final Set<String> castable = new HashSet<>();

  /** The members that code has named, and that another class of the package could not. */
  private final Set<String> restricted = new HashSet<>();

  Symbols(Context context, ClassSymbol host) {
    this.context = context;
    this.host = host;
    types = Types.instance(context);
    predefined = Symtab.instance(context);
  }

  ClassSymbol host() {
    return host;
  }

  Types types() {
    return types;
  }

  /** Returns the erasure of a type. That of {@code null} is {@code Object}. */
  Type type(com.sun.tools.javac.code.Type type) {
    return switch (type.getTag()) {
      case BOOLEAN -> Type.BOOLEAN_TYPE;
      case BYTE -> Type.BYTE_TYPE;
      case CHAR -> Type.CHAR_TYPE;
      case SHORT -> Type.SHORT_TYPE;
      case INT -> Type.INT_TYPE;
      case LONG -> Type.LONG_TYPE;
      case FLOAT -> Type.FLOAT_TYPE;
      case DOUBLE -> Type.DOUBLE_TYPE;
      case VOID -> Type.VOID_TYPE;
      case BOT -> OBJECT;
      case ARRAY -> array(type);
      case METHOD, FORALL ->
          Type.getMethodType(
              type(type.getReturnType()),
              type.getParameterTypes().stream().map(this::type).toArray(Type[]::new));
      default -> {
        com.sun.tools.javac.code.Type erased = types.erasure(type);
        yield erased.hasTag(TypeTag.CLASS) ? named(erased.tsym) : array(erased);
      }
    };
  }

  /**
   * Returns the type of a member as its descriptor has it, with a constructor's added parameters.
   */
  Type type(Symbol member) {
    return type(member instanceof VarSymbol ? member.erasure(types) : member.externalType(types));
  }

  private Type array(com.sun.tools.javac.code.Type type) {
    if (types.dimensions(type) > JvmLimits.ARRAY_DIMENSIONS) {
      throw new RodataException("an array type in " + host + " has more than 255 dimensions");
    }
    return Type.getType("[" + type(types.elemtype(type)).getDescriptor());
  }

  private Type named(Symbol type) {
    return classes.computeIfAbsent(
        type,
        unused -> {
          // The class file must list the nested classes that its code uses.
          mention(TreeMaker.instance(context).Ident(new VarSymbol(0, type.name, type.type, type)));
          String name = type.flatName().toString().replace('.', '/');
          if (!type.isInterface()) {
            castable.add(name);
          }
          return Type.getObjectType(name);
        });
  }

  /** Has javac name the classes of an expression in the pool, where build tools look for them. */
  void mention(JCTree expression) {
    Lower.instance(context)
        .prunedTree
        .merge(host, List.of(expression), (known, added) -> known.prepend(expression));
  }

  FieldInsnNode field(int opcode, Symbol field, com.sun.tools.javac.code.Type site) {
    return new FieldInsnNode(
        opcode,
        ownerName(field, qualifier(field, site)),
        field.name.toString(),
        type(field).getDescriptor());
  }

  MethodInsnNode method(int opcode, Symbol method, com.sun.tools.javac.code.Type site) {
    com.sun.tools.javac.code.Type owner = qualifier(method, site);
    return new MethodInsnNode(
        opcode,
        ownerName(method, owner),
        method.name.toString(),
        type(method).getDescriptor(),
        owner.isInterface());
  }

  private String ownerName(Symbol member, com.sun.tools.javac.code.Type owner) {
    String name = type(owner).getInternalName();
    boolean foreign =
        (member.flags() & Flags.PROTECTED) != 0 && !packageOf(member).equals(packageOf(host));
    if (foreign || (member.flags() & Flags.PRIVATE) != 0) {
      restricted.add(name + '.' + member.name + type(member).getDescriptor());
    }
    return name;
  }

  private static Symbol packageOf(Symbol symbol) {
    return symbol instanceof Symbol.PackageSymbol ? symbol : packageOf(symbol.owner);
  }

  /** An interface may be absent when the program runs, however the compiler finds it. */
  @Override
  public TypeKind kindOf(String type) {
    return castable.contains(type) ? TypeKind.CLASS : TypeKind.UNKNOWN;
  }

  @Override
  public Boolean isRestricted(String owner, String name, String descriptor) {
    return restricted.contains(owner + '.' + name + descriptor);
  }

  /** Returns the type through which a class file names a member of {@code site} (JLS 13.1). */
  private com.sun.tools.javac.code.Type qualifier(
      Symbol member, com.sun.tools.javac.code.Type site) {
    long generated = Flags.STATIC | Flags.SYNTHETIC;
    if (member.isConstructor()
        || member.owner.equals(predefined.objectType.tsym)
        || (member.flags() & generated) == generated) {
      return member.owner.type;
    }
    return types.erasure(site);
  }

  boolean isArrayLength(Symbol field) {
    return field.equals(predefined.lengthVar);
  }

  InvokeDynamicInsnNode callSite(DynamicMethodSymbol site) {
    return new InvokeDynamicInsnNode(
        site.name.toString(),
        type(site).getDescriptor(),
        handle(site.bsm),
        constants(site.staticArgs));
  }

  Object constant(LoadableConstant constant) {
    if (constant instanceof com.sun.tools.javac.code.Type type) {
      return type(type);
    } else if (constant instanceof MethodHandleSymbol handle) {
      return handle(handle);
    } else if (constant instanceof DynamicVarSymbol dynamic) {
      return new ConstantDynamic(
          dynamic.name.toString(),
          type(dynamic).getDescriptor(),
          handle(dynamic.bsm),
          constants(dynamic.staticArgs));
    }
    // A string or a number shows its value only as its key.
    Object key = constant.poolKey(types);
    return key instanceof Pair<?, ?> tagged ? tagged.snd : key;
  }

  private Object[] constants(LoadableConstant[] constants) {
    return Arrays.stream(constants).map(this::constant).toArray();
  }

  private Handle handle(MethodHandleSymbol handle) {
    Symbol member = handle.baseSymbol();
    return new Handle(
        handle.referenceKind(),
        type(member.owner.type).getInternalName(),
        member.name.toString(),
        type(member).getDescriptor(),
        member.owner.isInterface());
  }
}
