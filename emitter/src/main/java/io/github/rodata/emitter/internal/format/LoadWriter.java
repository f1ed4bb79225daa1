package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.util.function.Function;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the instructions of a {@link Load}. None has a branch, so none needs a frame. */
public final class LoadWriter {
  private final Function<Holder, String> holders;

  /** Takes a function from the content of a holder to its name. */
  public LoadWriter(Function<Holder, String> holders) {
    this.holders = holders;
  }

  public void write(MethodVisitor code, Load load) {
    if (load instanceof Load.Slot slot) {
      writeSlot(code, slot.holder(), slot.index());
    } else if (load instanceof Load.View view) {
      view.view().method().callStatic(code, holders.apply(view.holder()));
    } else if (load instanceof Load.InPlace inPlace) {
      inPlace
          .value()
          .<Runnable>match(
              text -> () -> code.visitLdcInsn(text.value()),
              bytes -> () -> InlineBytes.emit(code, bytes.value(), inPlace.readOnly()),
              array -> {
                throw new IllegalArgumentException("an array that stays keeps its own code");
              })
          .run();
    }
  }

  private void writeSlot(MethodVisitor code, Holder holder, int index) {
    String owner = holders.apply(holder);
    if (holder.shape() == Shape.KEPT && holder.constants().size() == 1) {
      GeneratedNames.GET_ONLY.callStatic(code, owner);
      return;
    }
    switch (holder.shape()) {
      case SINGLE -> GeneratedNames.VALUE.get(code, owner);
      case ARRAYS, ARRAYS_KEEPING_STRINGS, TEMPLATES -> {
        Ints.push(code, index);
        GeneratedNames.GET_ARRAY.callStatic(code, owner);
        Object array = ((Constant.Array) holder.constants().get(index)).value();
        code.visitTypeInsn(Opcodes.CHECKCAST, array.getClass().descriptorString());
      }
      case SHARED_ARRAY ->
          ArrayHolderWriter.sharedGetter((Constant.Array) holder.constants().get(0))
              .callStatic(code, owner);
      case CONDY -> code.visitLdcInsn(condy(owner, index));
      default -> {
        Ints.push(code, index);
        GeneratedNames.GET.callStatic(code, owner);
      }
    }
  }

  /** The index is the constant's name, so that a class needs one bootstrap entry per holder. */
  static ConstantDynamic condy(String owner, int index) {
    Member method = GeneratedNames.BOOTSTRAP;
    Handle bootstrap =
        new Handle(
            Opcodes.H_INVOKESTATIC,
            owner,
            GeneratedNames.methodName(owner, method.name()),
            method.descriptor(),
            false);
    return new ConstantDynamic(Integer.toString(index), GeneratedNames.STRING, bootstrap);
  }
}
