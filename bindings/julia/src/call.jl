# Handles, and the one way into the library.

const LIBRARY = joinpath(dirname(@__DIR__), "deps", "libfactorpk.$dlext")

"A question was refused. `code` is `:request`, `:parse`, `:modulus`, `:domain`, `:too_large`, `:budget`, `:unsupported` or `:internal`."
struct FactorpkError <: Exception
    code::Symbol
    message::String
end

Base.showerror(io::IO, error::FactorpkError)::Nothing = print(io, "FactorpkError(:", error.code, "): ", error.message)

"Owns a handle of the C ABI. A deep copy shares it, so that it is freed once."
mutable struct Handle
    pointer::Ptr{Cvoid}

    Handle(pointer::Ptr{Cvoid}) = finalizer(new(pointer)) do handle
        @ccall LIBRARY.fpk_free(handle.pointer::Ptr{Cvoid})::Cvoid
        handle.pointer = C_NULL
    end
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle)::Ptr{Cvoid} = handle.pointer
Base.deepcopy_internal(handle::Handle, ::IdDict)::Handle = handle

"The limits of one question. They go on to apply to what is asked of its answer."
Base.@kwdef struct Settings
    budget::UInt64 = 10_000_000
    threads::Csize_t = 1
    memory_limit::Csize_t = 0
end

"Each task has a context, and what its callbacks have noted."
mutable struct Context
    handle::Handle
    warnings::Vector{String}
    interruption::Any
end

"Ctrl-C is held back during a call. Here it is let through and caught, since no exception may cross the library."
function poll(data::Ptr{Cvoid}, ::Cstring, ::UInt64)::Cint
    try
        reenable_sigint(() -> nothing)
        return 0
    catch error
        unsafe_pointer_to_objref(data).interruption = error
        return 1
    end
end

warn(data::Ptr{Cvoid}, warning::Cstring)::Nothing = (push!(unsafe_pointer_to_objref(data).warnings, unsafe_string(warning)); nothing)

function new_context()::Context
    context = Context(Handle(@ccall LIBRARY.fpk_context_new()::Ptr{Cvoid}), String[], nothing)
    context.handle.pointer == C_NULL && throw(OutOfMemoryError())
    on_poll, on_warning = @cfunction(poll, Cint, (Ptr{Cvoid}, Cstring, UInt64)), @cfunction(warn, Cvoid, (Ptr{Cvoid}, Cstring))
    @ccall LIBRARY.fpk_context_set_poll(context.handle::Ptr{Cvoid}, on_poll::Ptr{Cvoid}, context::Any)::Cint
    @ccall LIBRARY.fpk_context_set_warning_handler(context.handle::Ptr{Cvoid}, on_warning::Ptr{Cvoid}, context::Any)::Cint
    return context
end

"Runs `call` on the task's context, and turns its status into an exception."
function checked(call::Function, settings::Settings)::Nothing
    context = get!(new_context, task_local_storage(), :factorpk_context)::Context
    handle, context.warnings, context.interruption = context.handle, String[], nothing
    @ccall LIBRARY.fpk_context_set_budget(handle::Ptr{Cvoid}, settings.budget::UInt64)::Cint
    @ccall LIBRARY.fpk_context_set_threads(handle::Ptr{Cvoid}, settings.threads::Csize_t)::Cint
    @ccall LIBRARY.fpk_context_set_memory_limit(handle::Ptr{Cvoid}, settings.memory_limit::Csize_t)::Cint
    status = disable_sigint(() -> call(handle))
    isnothing(context.interruption) || throw(context.interruption)
    if status != 0
        code = unsafe_string(@ccall LIBRARY.fpk_status_name(status::Cint)::Cstring)
        throw(FactorpkError(Symbol(code), unsafe_string(@ccall LIBRARY.fpk_context_error(handle::Ptr{Cvoid})::Cstring)))
    end
    foreach(warning -> @warn(warning), context.warnings)
end

"`@fpk name(a::A, …) settings` calls `fpk_name` with the context first."
macro fpk(call::Expr, settings=:(Settings()))
    name = Symbol(:fpk_, call.args[1])
    return esc(:(checked(context -> @ccall(LIBRARY.$name(context::Ptr{Cvoid}, $(call.args[2:end]...))::Cint), $settings)))
end

"`@out T name(a::A, …) settings` also passes a place for a `T` last, and gives what is written there. A NULL `Handle` is `nothing`."
macro out(type::Symbol, call::Expr, settings=:(Settings()))
    out, stored = gensym(), type == :Handle ? :(Ptr{Cvoid}) : type
    value = type == :Handle ? :($out[] == C_NULL ? nothing : Handle($out[])) : :($out[])
    return esc(:(let $out = Ref{$stored}()
        @fpk $(Expr(:call, call.args..., :($out::Ptr{$stored}))) $settings
        $value
    end))
end

"The C type of every handle."
const Raw = Ptr{Cvoid}

kind(handle::Handle)::Symbol = Symbol(unsafe_string(@ccall LIBRARY.fpk_kind(handle::Raw)::Cstring))
text(handle::Handle)::String = GC.@preserve handle unsafe_string(@out Cstring text(handle::Raw))
