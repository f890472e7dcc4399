using System.Runtime.InteropServices;

namespace Gccfp.Mpi;

/// <summary>
/// The MPI calls that gccfp makes. A handle is an address in Open MPI and a 32-bit number in MPICH, and a native integer
/// carries either. Transfers return a request, and their buffers must stay pinned until it is done. Callers take turns.
/// </summary>
internal sealed unsafe class MpiLibrary
{
    private const int ThreadsSerialized = 2;

    // Larger than MPI_Status in either family.
    private const int StatusBytes = 64;

    private readonly nint handle;
    private readonly nint byteType;
    private readonly nint doubleType;
    private readonly nint sum;
    private readonly nint inPlace;
    private readonly delegate* unmanaged<void*, void*, int, nint, nint, int, nint, nint*, int> reduce;
    private readonly delegate* unmanaged<void*, int, nint, int, nint, nint*, int> broadcast;
    private readonly delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int> send;
    private readonly delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int> receive;
    private readonly delegate* unmanaged<nint*, int*, void*, int> test;

    public MpiLibrary(string name, nint handle, Family family)
    {
        (Name, this.handle) = (name, handle);
        (World, byteType, doubleType, sum, inPlace) = family == Family.OpenMpi
            ? (Export("ompi_mpi_comm_world"), Export("ompi_mpi_byte"), Export("ompi_mpi_double"), Export("ompi_mpi_op_sum"), 1)
            : (0x44000000, 0x4c00010d, 0x4c00080b, 0x58000003, -1);
        reduce = (delegate* unmanaged<void*, void*, int, nint, nint, int, nint, nint*, int>)Export("MPI_Ireduce");
        broadcast = (delegate* unmanaged<void*, int, nint, int, nint, nint*, int>)Export("MPI_Ibcast");
        send = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Export("MPI_Isend");
        receive = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Export("MPI_Irecv");
        test = (delegate* unmanaged<nint*, int*, void*, int>)Export("MPI_Test");
    }

    public string Name { get; }

    public nint World { get; }

    /// <summary>Also tells whether any thread may call the library in its turn, which ending a job from a signal needs.</summary>
    public (int Rank, int Size, bool TakesTurns) Start()
    {
        int provided, rank, size;
        Check(((delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread"))(null, null, ThreadsSerialized, &provided));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_rank"))(World, &rank));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_size"))(World, &size));
        return (rank, size, provided >= ThreadsSerialized);
    }

    /// <summary>A communicator of the same processes, whose messages never meet the world's.</summary>
    public nint CopyWorld()
    {
        nint copy = 0;
        Check(((delegate* unmanaged<nint, nint*, int>)Export("MPI_Comm_dup"))(World, &copy));
        return copy;
    }

    /// <summary>Leaves the sums in process 0's values.</summary>
    public nint SumToFirst(double* values, int count, bool isFirst)
    {
        nint request = 0;
        Check(reduce(isFirst ? (void*)inPlace : values, isFirst ? values : null, count, doubleType, sum, 0, World, &request));
        return request;
    }

    public nint GatherToAll(void* own, void* all, int bytesEach, nint communicator)
    {
        nint request = 0;
        Check(((delegate* unmanaged<void*, int, nint, void*, int, nint, nint, nint*, int>)Export("MPI_Iallgather"))(own, bytesEach, byteType, all, bytesEach, byteType, communicator, &request));
        return request;
    }

    public nint Broadcast(void* data, int bytes, int root)
    {
        nint request = 0;
        Check(broadcast(data, bytes, byteType, root, World, &request));
        return request;
    }

    public nint Send(void* data, int bytes, int to, int tag, nint communicator)
    {
        nint request = 0;
        Check(send(data, bytes, byteType, to, tag, communicator, &request));
        return request;
    }

    public nint Receive(void* data, int bytes, int from, int tag, nint communicator)
    {
        nint request = 0;
        Check(receive(data, bytes, byteType, from, tag, communicator, &request));
        return request;
    }

    /// <summary>Moves all transfers along, and says whether this one has ended. An ended request is spent.</summary>
    public bool IsDone(nint request)
    {
        int done;
        byte* status = stackalloc byte[StatusBytes];
        Check(test(&request, &done, status));
        return done != 0;
    }

    public bool HasMessage(int from, int tag, nint communicator)
    {
        int found;
        byte* status = stackalloc byte[StatusBytes];
        Check(((delegate* unmanaged<int, int, nint, int*, void*, int>)Export("MPI_Iprobe"))(from, tag, communicator, &found, status));
        return found != 0;
    }

    public void Stop() => Check(((delegate* unmanaged<int>)Export("MPI_Finalize"))());

    public void Abort(int exitCode) => Check(((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(World, exitCode));

    private nint Export(string symbol) => NativeLibrary.TryGetExport(handle, symbol, out nint address)
        ? address
        : throw new InvalidOperationException($"{Name} lacks {symbol}; gccfp needs a library of MPI 3.0 or later.");

    private void Check(int code)
    {
        if (code != 0)
        {
            throw new InvalidOperationException($"{Name} failed with MPI error {code}.");
        }
    }
}
