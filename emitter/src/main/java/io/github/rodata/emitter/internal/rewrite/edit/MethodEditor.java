package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.format.LoadWriter;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.classfile.Recipe;
import io.github.rodata.emitter.internal.rewrite.plan.Edit;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Edits the code of one method. No edit adds a branch, so the method's frames stay as they are. */
final class MethodEditor {
  private static final Type STRING = Type.getObjectType("java/lang/String");

  private final MethodNode method;
  private final LoadWriter loads;
  private final int firstFreeLocal;
  private int extraStack;

  MethodEditor(MethodNode method, LoadWriter loads) {
    this.method = method;
    this.loads = loads;
    this.firstFreeLocal = method.maxLocals;
  }

  /** Applies the edits of this method, and adds the recipes that it replaces to {@code retired}. */
  void apply(List<Edit> edits, Set<String> retired) {
    AbstractInsnNode[] original = method.instructions.toArray();
    Map<Integer, Map<Constant, Load>> passed = new TreeMap<>();
    for (Edit edit : edits) {
      if (edit instanceof Edit.Replace replace) {
        AbstractInsnNode first = original[replace.at().first()];
        Splice.replace(
            method.instructions, first, original[replace.at().last()], code(replace.load()));
        extraStack = Math.max(extraStack, replace.load().stack() - 1);
      } else if (edit instanceof Edit.LoadArray array) {
        Splice.replace(
            method.instructions,
            original[array.at().first()],
            original[array.at().last()],
            code(array.load()));
        array
            .stores()
            .forEach(stores -> Splice.removeStores(method.instructions, stores, original));
      } else if (edit instanceof Edit.PassText pass) {
        passed
            .computeIfAbsent(pass.at().first(), at -> new HashMap<>())
            .put(pass.text(), pass.load());
      }
    }
    passed.forEach(
        (at, texts) -> {
          InvokeDynamicInsnNode call = (InvokeDynamicInsnNode) original[at];
          retired.add((String) call.bsmArgs[0]);
          passAsArguments(call, texts);
        });
    method.maxStack = Math.min(JvmLimits.STACK_SLOTS, method.maxStack + extraStack);
  }

  /**
   * Makes texts of a recipe into arguments. The arguments after the first such text are already on
   * the stack, so they go into spare locals and come back with the texts between them.
   */
  private void passAsArguments(InvokeDynamicInsnNode call, Map<Constant, Load> texts) {
    InsnList stores = new InsnList();
    InsnList pushes = new InsnList();
    List<Recipe.Part> parts = new ArrayList<>();
    int local = firstFreeLocal;
    int added = 0;
    for (Recipe.Part part : Objects.requireNonNull(Recipe.of(call)).parts()) {
      Load load =
          part instanceof Recipe.Text text ? texts.get(new Constant.Text(text.text())) : null;
      if (load != null) {
        pushes.add(code(load));
        added++;
      } else if (added > 0 && part instanceof Recipe.Argument argument) {
        Type type = argument.type();
        stores.insert(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), local));
        pushes.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), local));
        if (type.getSort() >= Type.ARRAY) {
          // The interpreter's frame would keep the operand alive until the method returns.
          pushes.add(new InsnNode(Opcodes.ACONST_NULL));
          pushes.add(new VarInsnNode(Opcodes.ASTORE, local));
        }
        local += type.getSize();
      }
      parts.add(load != null ? new Recipe.Argument(STRING) : part);
    }
    method.instructions.insertBefore(call, stores);
    method.instructions.insertBefore(call, pushes);
    new Recipe(parts).applyTo(call);
    method.maxLocals = Math.max(method.maxLocals, local);
    extraStack = Math.max(extraStack, added + 1);
  }

  private InsnList code(Load load) {
    MethodNode buffer = new MethodNode();
    loads.write(buffer, load);
    return buffer.instructions;
  }
}
